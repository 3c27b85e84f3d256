import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";

import * as editkit from "editkit";
import { Config, align, distance, find, similarity } from "editkit";

import { cases, fails, near, plainDistance, random, utf8 } from "./support.js";

test("the shared examples", () => {
  const rows = cases("examples.tsv");
  assert.equal(rows.length, 201);
  for (const [a, b, ...numbers] of rows) {
    const found = [
      distance(utf8(a), utf8(b)),
      distance(a, b, { encoding: "u16" }),
      editkit.lcsLength(a, b, { encoding: "u16" }),
      distance(a, b),
      distance(a, b, { metric: "osa" }),
    ];
    assert.deepEqual(
      found,
      numbers.map((n) => (n === "-" ? 0 : Number(n))),
      `${a} ${b}`,
    );
  }
});

test("distances and scripts agree with the textbook, in many alphabets and lengths", () => {
  const { pair, pick, below } = random();
  for (let round = 0; round < 800; round++) {
    const [a, b] = pair(pick([6, 20, 70, 70, 150, 300]));
    const cost = () => pick([1, 1, 2, 3, 300, 70_000]);
    const metric = pick(["levenshtein", "osa", "indel"]);
    const weighted = { metric, insert: cost(), delete: cost(), substitute: cost() };
    const options = pick([undefined, { metric }, weighted]);
    const expected = plainDistance(a, b, options);
    const max = below(2 * expected + 1);
    const label = JSON.stringify({ a, b, options, max });
    assert.equal(distance(a, b, options), expected, label);
    assert.equal(distance(a, b, { ...options, max }), Math.min(expected, max + 1), label);
    assert.equal(distance(utf8(a), utf8(b), { ...options, encoding: "utf-8" }), expected, label);

    const { cost: total, edits } = align(a, b, options);
    const pieces = edits.map((e) => [a.slice(e.aStart, e.aEnd), b.slice(e.bStart, e.bEnd)]);
    assert.deepEqual(
      [0, 1].map((side) => pieces.map((both) => both[side]).join("")),
      [a, b],
    );
    assert.deepEqual(
      edits.map((e) => e.cost),
      pieces.map(([x, y]) => plainDistance(x, y, options)),
    );
    assert.deepEqual([total, edits.reduce((sum, e) => sum + e.cost, 0)], [expected, expected]);
  }
});

test("the plain call agrees with the textbook on both sides of each length where it changes its way", () => {
  const { alphabet, text } = random();
  const lengths = [0, 1, 23, 24, 63, 64, 65, 255, 256, 257, 448];
  for (const [m, n] of lengths.flatMap((m) => lengths.map((n) => [m, n]))) {
    const letters = alphabet();
    const [a, b] = [text(letters, m), text(letters, n)];
    assert.equal(distance(a, b), plainDistance(a, b), JSON.stringify([a, b]));
  }
});

test("symbols are code points, and positions slice the string", () => {
  assert.equal(distance("😀", "🙂"), 1);
  assert.equal(distance("😀", ""), 1);
  assert.equal(distance("a\ud83d", "a\ud83e"), 1);
  assert.equal(distance("\ud83d", "\ude00"), 1);
  assert.equal(distance("ā", "\u0001"), 1);
  assert.equal(distance("\ud83d".repeat(200), "\ufffd".repeat(200), {}), 200);
  const text = "🙂🙂 we RECIEVE mail";
  const [hit] = find("receive", text, { max: 1, metric: "osa", ignoreCase: true });
  assert.deepEqual([text.slice(hit.start, hit.end), hit.distance], ["RECIEVE", 1]);
  const run = editkit.commonSubstring("😀 banana", "ananas");
  assert.deepEqual(run, { kind: "keep", aStart: 4, aEnd: 9, bStart: 0, bEnd: 5, cost: 0 });
});

test("each text rule", () => {
  const rules = [
    ["e\u0301", "é", { normalize: "NFC" }, 0],
    ["ﬁ", "fi", { normalize: "NFKC" }, 0],
    ["Straße", "STRASSE", { ignoreCase: true }, 0],
    ["Renée", "Renee", { ignoreAccents: true }, 0],
    ["Apple, Inc.", "Apple Inc", { ignorePunctuation: true }, 0],
    ["co\u00adoperate", "cooperate", { ignoreInvisible: true }, 0],
    ["IŞIK", "ışık", { ignoreCase: true, turkic: true }, 0],
    ["👩‍👩‍👧", "x", { graphemes: true }, 1],
    ["the red fox", "the  blue fox", { words: true }, 1],
    ["我想买 laptop", "我想卖 desktop", { cjkWords: true }, 2],
    [Uint8Array.of(0xc3, 0xa9, 0xff), Uint8Array.of(0xff), { allowInvalid: true }, 1],
  ];
  for (const [a, b, options, expected] of rules) {
    assert.equal(distance(a, b, options), expected, JSON.stringify(options));
    assert.ok(distance(a, b) > expected);
  }
});

test("metrics and costs", () => {
  assert.equal(distance("CA", "ABC", { metric: "damerau" }), 2);
  assert.equal(distance("abc", "bca", { metric: "hamming" }), 3);
  assert.equal(distance("ab", "ba", { metric: "osa", transpose: 0 }), 0);
  const costs = { insert: 10, delete: 10, substitute: 10, transpose: 10, metric: "osa" };
  const symbolCosts = [
    ["0", "😀", 1],
    ["", "-", 2],
    [".", "", 3],
    ["ie", "ei", 4],
  ];
  assert.equal(distance("0x.yiez", "😀xyeiz-", { ...costs, symbolCosts }), 10);
  assert.equal(distance("😀", "0", { ...costs, symbolCosts }), 10);
  assert.equal(distance("cat", "cst", { ...costs, keyboardCost: 2 }), 2);
  assert.equal(distance("й", "ц", { ...costs, keyboardCost: 2, keyboard: "йцу\nфыв" }), 2);
  assert.deepEqual(editkit.warnings({ symbolCosts }), []);
  assert.deepEqual(editkit.warnings({ symbolCosts: [["0", "O", 1]], ignoreCase: true }), [
    'symbolCosts[0] is never used: no text holds "O" after the encoding and the text rules',
  ]);
});

test("a Config is a copy, and other options overrule it", () => {
  const symbolCosts = [["a", "b", 1]];
  const config = new Config({ insert: 9, delete: 9, substitute: 5, symbolCosts });
  symbolCosts[0][2] = 3;
  assert.equal(distance("ax", "by", config), 6);
  assert.equal(distance("ax", "by", { config, substitute: 2, metric: undefined }), 3);
  assert.equal(distance("ax", "by", { ...config, max: 4 }), 5);
  const options = { substitute: 1 };
  assert.equal(distance("a", "b", options), 1);
  options.substitute = 2;
  assert.equal(distance("a", "b", options), 2);
});

test("tokens and typed arrays", () => {
  assert.equal(distance(["the", "red fox"], ["the", "fox"]), 1);
  assert.equal(distance([1, "1", NaN, null], ["1", "1", NaN, null]), 1);
  assert.equal(distance([{}], [{}]), 1);
  assert.equal(distance(Int32Array.of(-1, 7), Uint32Array.of(2 ** 32 - 1, 7)), 1);
  assert.equal(distance(BigInt64Array.of(1n << 40n), BigInt64Array.of(1n << 41n)), 1);
  assert.equal(distance(Uint16Array.of(1, 256), Uint8Array.of(1, 0)), 1);
  assert.equal(distance(Uint32Array.of(9, 1, 2).subarray(1), Uint32Array.of(1, 2)), 0);
  assert.equal(
    distance(runInNewContext("Uint8Array.of(65)"), Buffer.from("a"), { ignoreCase: true }),
    0,
  );
  const symbolCosts = [[["colour"], ["color"], 0]];
  assert.equal(distance(["a", "colour"], ["the", "color"], { symbolCosts }), 1);
});

test("each scorer", () => {
  near(similarity("flaw", "flaws"), 0.8);
  assert.equal(similarity("flaw", "flaws", { minSimilarity: 0.81 }), 0);
  const scores = [
    ["jaro", "MARTHA", "MARHTA", 17 / 18],
    ["jaro_winkler", "MARTHA", "MARHTA", 17.3 / 18],
    ["partial", "york", "new yorker", 1],
    ["token_sort", "b a", "a b", 1],
    ["token_set", "b a c", "a b", 1],
    ["partial_token_sort", "b a", "a bc", 1],
    ["partial_token_set", "x a", "a yy", 1],
    ["blend", "b a", "a b", 0.95],
  ];
  for (const [scorer, a, b, expected] of scores) near(similarity(a, b, { scorer }), expected);
  near(similarity("MARTHA", "MARHTA", { scorer: "jaro_winkler", prefixWeight: 0 }), 17 / 18);

  const countWords = ["acme ltd", "zenith ltd", "apex ltd", "nadir ltd"];
  const names = (b, more) => similarity("acme ltd", b, { scorer: "names", ...more });
  assert.ok(names("acme", { countWords }) > names("acme"));
  assert.ok(names("apex ltd", { countWords }) < names("apex ltd"));
});

test("the table, and the modes of find", () => {
  const table = editkit.table("😀b", "b");
  assert.deepEqual(table.toArray(), [
    [0, 1],
    [1, 1],
    [2, 1],
  ]);
  assert.deepEqual(
    [table.rows, table.columns, table.at(2, 0), [...table.row(1)]],
    [3, 2, 2, [1, 1]],
  );
  fails("INVALID_ARGUMENT", () => table.at(0, 2));
  const ends = (mode) => find("abc", "abc abd", { max: 1, mode }).map((hit) => hit.end);
  assert.deepEqual([ends("separate").length, ends("best"), ends("all")], [2, [3], [2, 3, 4, 6, 7]]);
});

test("gaps, spans, IUPAC codes, local alignment, counts and CIGAR", () => {
  assert.equal(distance("AAAACCCC", "AAAA", { gapOpen: 5 }), 9);
  assert.equal(distance("AAAACCCC", "AAAA", { gapOpen: [5, 2] }), 6);
  const spans = ["whole", "prefix", "suffix", "inside"];
  assert.deepEqual(
    spans.map((span) => distance("cde", "xcdeyy", { span })),
    [3, 1, 2, 0],
  );
  assert.deepEqual(find("CARTYG", "TTCAGTCGAA", { iupac: true, max: 0 }), [
    { start: 2, end: 8, distance: 0 },
  ]);

  const script = align("kitten", "sitting");
  assert.deepEqual(script.counts, {
    kept: 4,
    substituted: 2,
    inserted: 1,
    deleted: 0,
    transposed: 0,
  });
  assert.deepEqual([script.cigar(), script.cigar("b")], ["1X3=1X1=1I", "1X3=1X1=1D"]);
  assert.equal(align("", "").cigar(), "");

  const local = editkit.alignLocal("xxGATTACAyy", "zGATTACAz", { reward: 2 });
  assert.deepEqual([local.score, local.cigar()], [14, "1S7=1S"]);
  assert.deepEqual(
    local.edits.map((edit) => edit.kind),
    ["skip", "keep", "skip"],
  );
});
