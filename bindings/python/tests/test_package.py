"""The package as a whole: it covers the header, its types are true, and its manual runs."""

import importlib.metadata
import re
import subprocess
import sys

import pytest

import editkit
from editkit import _errors, _native, _options, _results
from support import ROOT


def code(*paths):
    return re.sub(r"/\*.*?\*/", "", "".join(path.read_text("utf-8") for path in paths), flags=re.S)


HEADER = code(ROOT / "include" / "editkit.h")
SHIM = code(*(ROOT / "bindings" / "python" / "native").iterdir())

# These save a C program from making a config or offsets, or serve its prepared lists. In Python
# other calls do their work.
SHORTHANDS = {
    "editkit_levenshtein_utf8",
    "editkit_weighted_utf8",
    "editkit_weighted_bytes",
    "editkit_list_new",
    "editkit_count_pairs",
}


def functions(source):
    return set(re.findall(r"\b(editkit_\w+)\(", source))


def constants(prefix):
    found = re.findall(rf"#define EDITKIT_{prefix}(\w+) (\d+)\b", HEADER)
    return {name.lower(): int(number) for name, number in found}


def test_every_function_of_the_header_is_called():
    assert functions(HEADER) - functions(SHIM) == SHORTHANDS


def test_every_constant_of_the_header_is_offered():
    assert constants("METRIC_") == _options.METRICS
    encodings = {name.replace("-", ""): n for name, n in _options.ENCODINGS.items() if name}
    assert constants("ENCODING_") == encodings
    forms = {name.lower(): flag for name, flag in _options.FORMS.items() if name}
    assert constants("TEXT_") == forms | _options.RULES
    assert constants("SCORER_") == _options.SCORERS
    assert constants("SPAN_") == _options.SPANS
    assert constants("EDIT_") == {kind: n for n, kind in enumerate(_results.EDIT_KINDS)}
    assert set(constants("FIND_")) == set(re.findall(r'\[EDITKIT_FIND_\w+\] = "(\w+)"', SHIM))
    for status, error in _errors.BY_STATUS.items():
        assert constants("")[re.sub(r"\B([A-Z])", r"_\1", error.__name__[:-5]).lower()] == status


def test_version_and_cpu():
    assert editkit.__version__ == importlib.metadata.version("editkit")
    assert f'"{editkit.cpu()}"' in (ROOT / "include" / "editkit.h").read_text("utf-8")


def test_the_layout_of_a_known_release_is_found():
    assert _native.set_peeking(True) == (sys.version_info < (3, 15))


def test_each_interpreter_has_its_own_types():
    pytest.importorskip("_testcapi")
    use = """
import editkit
assert type(editkit.align("a", "b", metric="osa")) is editkit.Script
try:
    editkit.distance("a", "b", max=-1)
except editkit.InvalidArgumentError:
    pass
"""
    program = f"""
import _testcapi
for _ in range(2):
    assert _testcapi.run_in_subinterp({use!r}) == 0
    exec({use!r})
"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=60)


def test_importing_is_light():
    program = (
        "import editkit, sys; print({'numpy', 'pandas', 'polars', 'pyarrow'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"


def test_a_type_checker_sees_the_installed_types(tmp_path):
    (tmp_path / "program.py").write_text("""
import editkit, numpy
costs = {("O", "0"): 1}
edits: int = editkit.distance("a", "b", metric="osa", symbol_costs=costs)
editkit.distance(b"a", numpy.ones(2, numpy.uint8), progress=lambda done, total: None)
item: int = editkit.nearest("a", editkit.TextList(["b"], words=True), k="ties")[0].item
cost, script = editkit.align_local("a", "b", reward=2, gap_open=(1, 2), iupac=True)
rate: float = editkit.error_rate(["a"], ["b"], cjk_words=True).rate
editkit.similarity("a", "b", scorer="osa")  # type: ignore[arg-type]
editkit.distance("a", "b", metric="jaro")  # type: ignore[arg-type]
editkit.nearest("a", ["b"], metirc="osa")  # type: ignore[call-arg]
text: str = editkit.similarity("a", "b")  # type: ignore[assignment]
""")
    command = [sys.executable, "-m", "mypy", "--strict", "program.py"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


PAGES = [
    str(path.relative_to(ROOT))
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    if "```python" in path.read_text("utf-8")
]


def test_the_python_pages_have_examples():
    assert {f"docs/{name}.md" for name in ["python", "spark", "tables", "error-rates"]} <= set(
        PAGES
    )


@pytest.mark.parametrize(
    "page",
    [pytest.param(page, marks=[pytest.mark.spark] * ("spark" in page)) for page in PAGES],
)
def test_the_manual(page, request, capsys):
    """Each Python block prints the text block that follows it. A page is one program."""
    if "spark" in page:
        request.getfixturevalue("spark")
    blocks = re.findall(r"^```(\w*)\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.S | re.M)
    names = {}
    for (language, program), following in zip(blocks, [*blocks[1:], None], strict=True):
        if language == "python":
            capsys.readouterr()
            exec(compile(program, page, "exec"), names)
            assert ("text", capsys.readouterr().out.rstrip("\n") + "\n") == following
