"""Affine gaps, spans, local alignment and many patterns, against the tools that biologists use."""

import os
import random
import re
import shutil
import subprocess

import edlib
import numpy as np
import parasail
import pyarrow as pa
import pytest
import pywfa

import editkit as ek
from editkit import align, align_local, distance, find_many
from support import edited, texts

BASES = {base: base for base in "ACGT"} | {"R": "AG", "Y": "CT", "S": "CG", "W": "AT", "K": "GT"}
BASES |= {"M": "AC", "B": "CGT", "D": "AGT", "H": "ACT", "V": "ACG", "N": "ACGT"}
COMPLEMENTS = str.maketrans("ACGTRYSWKMBDHVN", "TGCAYRSWMKVHDBN")
# Each is the cost of a substitution, of opening a gap, and of each letter in it.
PENALTIES = [(4, 6, 2), (1, 1, 1), (3, 11, 1), (400, 1000, 150)]


def dna(seed, length):
    return "".join(random.Random(seed).choices("ACGT", k=length))


def reads():
    """Pairs of a reference and a read, neither empty."""
    for seed, length in enumerate([1, 2, 5, 9, 30, 64, 65, 150, 150, 400, 1000]):
        text = dna(seed, length)
        for rate in [0.02, 0.1, 0.3]:
            yield text, "".join(edited(seed, text, rate, "ACGT")) or "A"
        yield text, dna(seed + 100, 1 + length // 2)


def reads_inside():
    for seed, (text, read) in enumerate(reads()):
        yield dna(seed + 200, seed % 40) + text + dna(seed + 300, seed * 7 % 50), read


def costs(substitute, gap_open, extend):
    return {"substitute": substitute, "gap_open": gap_open, "insert": extend, "delete": extend}


def price(cigar, substitute, gap_open, extend):
    runs = [(int(count), kind) for count, kind in re.findall(r"(\d+)([XID])", cigar)]
    return sum(n * substitute if kind == "X" else gap_open + n * extend for n, kind in runs)


@pytest.mark.parametrize("penalties", PENALTIES)
def test_affine_costs_are_wfa2s_and_parasails(penalties):
    substitute, gap_open, extend = penalties
    options, scores = costs(*penalties), parasail.matrix_create("ACGT", 0, -substitute)
    wfa = pywfa.WavefrontAligner(
        span="end-to-end", mismatch=substitute, gap_opening=gap_open, gap_extension=extend
    )
    pairs = list(reads())
    wanted = [-parasail.nw(a, b, gap_open + extend, extend, scores).score for a, b in pairs]
    for (a, b), cost in zip(pairs, wanted, strict=True):
        script = align(a, b, **options)
        assert distance(a, b, **options) == script.cost == price(script.cigar(), *penalties) == cost
        # Its time grows with the cost.
        assert cost > 5000 or -wfa.wavefront_align(b, a) == cost
    assert ek.pairs(*zip(*pairs, strict=True), **options).tolist() == wanted


@pytest.mark.parametrize("penalties", PENALTIES)
def test_affine_spans_are_parasails(penalties):
    substitute, gap_open, extend = penalties
    scores = parasail.matrix_create("ACGT", 0, -substitute)
    peers = {"prefix": parasail.sg_de, "suffix": parasail.sg_db, "inside": parasail.sg_dx}
    for text, read in reads_inside():
        for span, theirs in peers.items():
            # parasail does not try the empty stretch at the start.
            wanted = -theirs(read, text, gap_open + extend, extend, scores).score
            wanted = min(wanted, gap_open + extend * len(read))
            assert distance(read, text, span=span, **costs(*penalties)) == wanted


def test_the_manuals_costs_give_parasails_scores_with_a_match_or_a_matrix():
    def score(x, y):
        return int(parasail.blosum62.matrix[tuple(parasail.blosum62.mapper[[ord(x), ord(y)]])])

    scores = parasail.matrix_create("ACGT", 2, -3)
    options = {"substitute": 2 + 3, "gap_open": 7 - 2, "insert": 2, "delete": 2 + 2}
    listed = {(x, y): score(x, x) - score(x, y) for x in "ACGT" for y in "ACGT" if x != y}
    listed |= {(x, ""): score(x, x) + 1 for x in "ACGT"}
    for b, a in reads_inside():
        for span, theirs in [("whole", parasail.nw), ("inside", parasail.sg_dx)]:
            ours = 2 * len(a) - distance(a, b, span=span, **options)
            assert ours == theirs(a, b, 7, 2, scores).score
        ours = sum(map(score, a, a)) - distance(a, b, gap_open=11 - 1, symbol_costs=listed)
        assert ours == parasail.nw(a, b, 11, 1, parasail.blosum62).score


@pytest.mark.parametrize("penalties", PENALTIES)
def test_local_scores_are_parasails(penalties):
    substitute, gap_open, extend = penalties
    reward = max(substitute // 2, 1)
    scores = parasail.matrix_create("ACGT", reward, -substitute)
    for a, b in reads_inside():
        script = align_local(a, b, reward=reward, **costs(*penalties))
        assert script.score == parasail.sw(a, b, gap_open + extend, extend, scores).score
        assert script.score == reward * script.counts.kept - price(script.cigar(), *penalties)


@pytest.mark.parametrize("span, mode", [("whole", "NW"), ("prefix", "SHW"), ("inside", "HW")])
def test_spans_and_iupac_are_edlibs(span, mode):
    equal = [(x, y) for x in BASES for y in BASES if set(BASES[x]) & set(BASES[y])]
    for seed, (text, read) in enumerate(reads_inside()):
        wanted = edlib.align(read, text, mode)["editDistance"]
        script = align(read, text, span=span)
        assert distance(read, text, span=span) == script.cost == wanted
        assert distance(read, text[script.bounds.b_start : script.bounds.b_end]) == wanted
        vague = "".join(edited(seed, read, 0.2, list(BASES))) or "N"
        wanted = edlib.align(vague, text, mode, additionalEqualities=equal)["editDistance"]
        assert distance(vague, text.lower(), span=span, iupac=True) == wanted


def test_worked_examples():
    assert distance("ab", "axxb", gap_open=(5, 7)) == 7
    assert distance("axxb", "ab", gap_open=[5, 7]) == 9
    assert ek.find("CARTYG", "TTCAGTCGAA", max=0, iupac=True) == [(2, 8, 0)]
    assert distance("N", "A", iupac=True, symbol_costs={("N", "A"): 1}) == 1
    assert ek.nearest("прив", ["вид", "привет"], span="prefix")[0][:2] == (1, 0)
    script = align_local("жжACGTACж", "TTACGTACTTT", reward=2)
    cost, edits = script
    assert (script.score, cost, script.bounds) == (12, 0, (2, 8, 2, 8))
    assert (edits[0].kind, script.cigar(), script.cigar("b")) == ("skip", "2S6=3S", "2S6=1S")
    assert align("ACGT", "AGTT", metric="indel").cigar().count("X") == 0
    assert align_local("a", "b").bounds == (0, 0, 0, 0)


def test_samtools_accepts_the_cigar(tmp_path):
    if not shutil.which("samtools"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("samtools is missing")
    options, header, records, fasta, wanted = costs(4, 6, 2), [], [], [], []
    for index, (text, read) in enumerate(reads_inside()):
        header.append(f"@SQ\tSN:r{index}\tLN:{len(text)}\n")
        fasta.append(f">r{index}\n{text}\n")
        for script, reference in [
            (align(text, read), "a"),
            (align(read, text, span="inside", **options), "b"),
            (align_local(text, read, reward=2, **options), "a"),
        ]:
            counts, start = script.counts, getattr(script.bounds, f"{reference}_start")
            if counts.kept:
                fields = [
                    "read",
                    0,
                    f"r{index}",
                    start + 1,
                    60,
                    script.cigar(reference),
                    "*",
                    0,
                    0,
                    read,
                    "*",
                ]
                records.append("\t".join(map(str, fields)) + "\n")
                wanted.append(counts.substituted + counts.inserted + counts.deleted)
    (tmp_path / "reads.sam").write_text("".join(header + records))
    (tmp_path / "genome.fa").write_text("".join(fasta))
    # It walks each CIGAR along both sequences, and counts the edits that it meets.
    command = ["samtools", "calmd", "reads.sam", "genome.fa"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert len(wanted) > 100
    assert list(map(int, re.findall(r"NM:i:(\d+)", result.stdout))) == wanted


def one_by_one(patterns, column, **options):
    return [
        (p, t, *hit)
        for t, text in enumerate(column)
        for p, pattern in enumerate(patterns)
        if None not in (pattern, text)
        for hit in ek.find(pattern, text, **options)
    ]


@pytest.mark.parametrize(
    "options",
    [{"max": 1}, {"max": 0, "mode": "all", "threads": 2}, {"mode": "best", "ignore_case": True}],
)
def test_many_patterns_are_found_as_one_by_one(options):
    patterns, column = (
        ["aж", None, "😀ab", "Éé", "bb"],
        [None, *texts(1, 30, "abéж😀", 30), "abb", None],
    )
    wanted = one_by_one(patterns, column, **options)
    assert len(wanted) > 20
    for source in [column, pa.array(column)]:
        sites = find_many(patterns, source, nulls="skip", **options)
        assert sites.dtype.names == ("pattern", "text", "start", "end", "distance")
        assert sites.tolist() == wanted
    patterns, column = (
        [text and text.encode() for text in side] for side in (patterns, column[:9])
    )
    column = [b"" if text == "" else text for text in column]
    assert find_many(patterns, column, nulls="skip", **options).tolist() == one_by_one(
        patterns, column, **options
    )


@pytest.mark.parametrize("offset", [1 << 40, -1, 0])
def test_offsets_that_change_during_a_search_are_not_trusted(offset):
    first, other, count = "é the cat sat".encode(), b"a dog lay on the mat, " * 50, 20_000
    offsets = np.cumsum([0, len(first), *[len(other)] * count], dtype=np.int64)
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(first + other * count)]
    column = pa.Array.from_buffers(pa.large_string(), 1 + count, buffers)

    def change(done, total):
        offsets[1] = offset

    # Any positions will do, but a crash will not.
    patterns = ["the cat sat"] + ["z" * length for length in range(40, 60)]
    assert len(find_many(patterns, column, max=3, progress=change, threads=1)) == 1
    assert offsets[1] == offset


@pytest.mark.parametrize("options", [{"ignore_case": True}, {"encoding": "utf-8"}])
def test_strs_and_bytes_in_one_list_keep_their_own_positions(options):
    text = "éé cat"
    for column in [[text, None, text.encode(), text], [None, text.encode(), text, text.encode()]]:
        sites = find_many(["cat"], column, max=0, nulls="skip", **options)
        assert sites.tolist() == one_by_one(["cat"], column, max=0, **options)


def test_both_strands():
    column = [dna(seed, 200) for seed in range(10)]
    patterns = [None, "ACRTNG", column[3][50:70][::-1].translate(COMPLEMENTS), "GAATTC"]
    options = {"max": 1, "iupac": True}
    reverse = [pattern and pattern[::-1].translate(COMPLEMENTS) for pattern in patterns]
    wanted = [(*site, "+") for site in one_by_one(patterns, column, **options)]
    wanted += [(*site, "-") for site in one_by_one(reverse, column, **options)]
    wanted.sort(key=lambda site: (site[1], site[0], site[5], site[3]))
    sites = find_many(ek.TextList(patterns, nulls="skip"), column, both_strands=True, **options)
    assert sites.dtype.names[-1] == "strand"
    assert sites.tolist() == wanted
    assert (2, 3, 50, 70, 0, "-") in wanted


def test_one_text_and_none():
    assert find_many("ab", "xab", max=0).tolist() == [(0, 0, 1, 3, 0)]
    for patterns, column in [([], [b"a"]), ([b"a"], []), ([], [])]:
        assert len(find_many(patterns, column, both_strands=True)) == 0
