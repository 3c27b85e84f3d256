import os
import shutil
import sys
import time

import pytest

from editkit import _native

WORKERS = 2


@pytest.fixture(params=["known layout", "stable calls"])
def either_way(request):
    """The shim reads a str in place only on the releases of CPython that it knows."""
    _native.set_peeking(request.param == "known layout")
    yield
    _native.set_peeking(True)


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    """A master and two workers with an executor process each, all on loopback."""
    if not (shutil.which("java") or os.environ.get("JAVA_HOME")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Spark needs Java, which is missing")
    from pyspark.sql import SparkSession

    scratch = tmp_path_factory.mktemp("spark")
    # The optimising compiler costs more than these short jobs gain from it.
    java_options = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("SPARK_LOCAL_HOSTNAME", "localhost")
        patch.setenv("SPARK_LOCAL_DIRS", str(scratch))
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        session = (
            SparkSession.builder.master(f"local-cluster[{WORKERS},1,1024]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.extraJavaOptions", java_options)
            .config("spark.executor.extraJavaOptions", java_options)
            .config("spark.ui.enabled", "false")
            .config("spark.master.rest.enabled", "false")
            .config("spark.ui.showConsoleProgress", "false")
            .config("spark.sql.warehouse.dir", str(scratch / "warehouse"))
            .config("spark.sql.shuffle.partitions", str(WORKERS))
            # Small batches, so that the best k must be merged across them.
            .config("spark.sql.execution.arrow.maxRecordsPerBatch", "16")
            .getOrCreate()
        )
        try:
            deadline = time.monotonic() + 120
            # The driver is in this list too.
            while len(session.sparkContext._jsc.sc().statusTracker().getExecutorInfos()) <= WORKERS:
                assert time.monotonic() < deadline, "the executors did not start"
                time.sleep(0.2)
            yield session
        finally:
            session.stop()
