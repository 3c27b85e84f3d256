"""Progress, cancelling, the GIL and threads."""

import io
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from tqdm import tqdm

import editkit as ek
from support import noise

A, B = noise(1, 300_000), noise(2, 300_000)
LINES = [noise(seed, 2000) for seed in range(3, 1500)]

LONG_CALLS = {
    "distance": lambda **options: ek.distance(A, B, **options),
    "similarity": lambda **options: ek.similarity(A, B, **options),
    "lcs_length": lambda **options: ek.lcs_length(A, B, **options),
    "align": lambda **options: ek.align(A, B, **options),
    "table": lambda **options: ek.table(A[:3000], B[:3000], **options),
    "common_substring": lambda **options: ek.common_substring(A * 4, B * 4, **options),
    "find": lambda **options: ek.find(A[:20_000], B, mode="best", **options),
    "pairs": lambda **options: ek.pairs(LINES, LINES[::-1], **options),
    "matrix": lambda **options: ek.matrix(LINES, LINES, **options),
    "nearest": lambda **options: ek.nearest(A[:2000], LINES, **options),
    "most_similar": lambda **options: ek.most_similar(A[:2000], LINES, **options),
    "join": lambda **options: ek.join(LINES, k=1, **options),
    "join_similar": lambda **options: ek.join_similar(LINES, k=1, **options),
}

# It would run for many minutes.
ENDLESS = """
import editkit, random, sys, threading
a, b = random.randbytes(20_000_000), random.randbytes(20_000_000)
"""


class Stop(Exception):
    pass


def stop(done, total):
    raise Stop


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("call", LONG_CALLS.values(), ids=LONG_CALLS)
def test_an_exception_in_the_callback_comes_back(call, threads):
    with pytest.raises(Stop):
        call(progress=stop, threads=threads)


def test_progress_rises_to_the_total_on_the_callers_thread():
    reports = []

    def note(done, total):
        reports.append((done, total, threading.get_ident()))
        return True

    ek.matrix(LINES[:20], LINES[:20], progress=note, threads=2)
    done, totals, threads = zip(*reports, strict=True)
    assert list(done) == sorted(done)
    assert done[-1] == totals[-1]
    assert set(threads) == {threading.get_ident()}


def test_a_tqdm_bar_is_filled():
    with tqdm(file=io.StringIO()) as bar:
        ek.distance(A[:30_000], B[:30_000], progress=bar)
        assert bar.n == bar.total > 0
    with pytest.raises(TypeError, match="progress must be"):
        ek.distance(A, B, progress=True)


def test_a_callback_may_call_editkit():
    a, b = A[:30_000], B[:30_000]
    inner = []

    def nested(done, total):
        inner.append(ek.distance("a", "b"))
        with pytest.raises(Stop):
            ek.distance(A, B, progress=stop)

    assert ek.distance(a, b, progress=nested) == ek.distance(a, b)
    assert inner and set(inner) == {1}


def test_a_callback_cannot_change_a_text():
    a, b = bytearray(A[:30_000]), B[:30_000]
    wanted = ek.distance(a, b)
    assert ek.distance(a, b, progress=lambda done, total: a.clear()) == wanted
    assert not a


def test_other_threads_run_meanwhile():
    """With no forced switches, the main thread runs only if the call itself gives up the GIL."""
    main_thread_ran = threading.Event()

    def stop_if_main_thread_ran(done, total):
        if main_thread_ran.is_set():
            raise Stop

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        with ThreadPoolExecutor(1) as other:
            call = other.submit(ek.distance, A, B, progress=stop_if_main_thread_ran)
            main_thread_ran.set()
            assert isinstance(call.exception(), Stop)
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.parametrize(
    "call",
    [
        # 128 code points each, which NFKC makes 2,304.
        lambda: ek.distance(
            "\ufdfa" * 128,
            "\ufdfb" * 128,
            normalize="NFKC",
            metric="damerau",
            insert=2,
            delete=3,
            substitute=4,
            transpose=3,
        ),
        lambda text=b"\xc3\xa9" * 5_000_000: ek.validate(text, encoding="utf-8"),
    ],
    ids=["expanding rules", "validate"],
)
def test_short_is_judged_by_the_work(call):
    """With no forced switches, the main thread runs only if the call itself gives up the GIL."""
    main_thread_ran = threading.Event()

    def repeat():
        return any(call() == -1 or main_thread_ran.is_set() for _ in range(200))

    call()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        with ThreadPoolExecutor(1) as other:
            gave_way = other.submit(repeat)
            main_thread_ran.set()
            assert gave_way.result()
    finally:
        sys.setswitchinterval(interval)


def test_greenlets_may_switch_in_the_callback():
    program = """
from gevent import monkey; monkey.patch_all()
import editkit, gevent, random, time
time.sleep(0.001)
words = ["".join(random.choices("abcdefgh", k=40)) for _ in range(5000)]
pages = ["".join(words[at : at + 400]) for at in range(0, 4000, 50)]
calls = [
    lambda **options: editkit.matrix(words, words, dtype="u1", threads=2, **options).sum(),
    lambda **options: editkit.join(words, k=1, threads=2, **options).tolist(),
    lambda **options: editkit.pairs(pages, pages[::-1], threads=2, **options).sum(),
]
switches = []
def switch(done, total):
    switches.append(time.sleep(0.01))
running = [gevent.spawn(call, progress=switch) for call in calls]
assert [greenlet.get() for greenlet in running] == [call() for call in calls]
assert calls[0](progress=switch) == running[0].get() and switches
"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=120)


def test_closing_during_a_call_lets_it_finish():
    items = ek.TextList(LINES[:20])
    wanted = ek.matrix(items, items).tolist()
    with ThreadPoolExecutor(1) as other:
        cells = ek.matrix(items, items, progress=lambda *_: other.submit(items.close).result())
    assert items.closed
    assert cells.tolist() == wanted


def test_closing_while_many_threads_search():
    def search_until_closed(items, started):
        found = {tuple(ek.nearest(LINES[3], items))}
        started.wait()
        with pytest.raises(ek.ClosedError):
            while True:
                found.add(tuple(ek.nearest(LINES[3], items)))
        return found

    with ThreadPoolExecutor(4) as pool:
        for _ in range(20):
            items, started = ek.TextList(LINES[:8]), threading.Barrier(5, timeout=60)
            searches = [pool.submit(search_until_closed, items, started) for _ in range(4)]
            started.wait()
            items.close()
            assert all(search.result() == {(ek.Match(3, 0, 1.0),)} for search in searches)


@pytest.mark.parametrize("call", ["distance(a, b)", "matrix([a, b], [b, a], threads=2)"])
def test_ctrl_c(call):
    program = f"""{ENDLESS}
import os, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
editkit.{call}
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert result.stderr.endswith(b"KeyboardInterrupt\n")
    assert result.returncode == -signal.SIGINT


def test_exit_while_a_daemon_thread_works():
    program = f"""{ENDLESS}
import time
class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)
sys.slow_exit = SlowExit()
started = threading.Event()
options = dict(progress=lambda done, total: started.set())
threading.Thread(target=editkit.distance, args=(a, b), kwargs=options, daemon=True).start()
started.wait()
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert (result.returncode, result.stderr) == (0, b"")
