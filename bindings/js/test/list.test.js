import assert from "node:assert/strict";
import { test } from "node:test";

import * as editkit from "editkit";
import { TextList, distance, join, matrix, mostSimilar, nearest, similarity } from "editkit";

import { cases, fails, near, random, readProject, utf8 } from "./support.js";

const itemsOf = (matches) => matches.map((match) => match.item);
const pairsOf = (matches) => matches.map(({ query, item }) => `${query}>${item}`).join(" ");

test("every call on lists equals the calls on pairs", () => {
  const { alphabet, text, below, pick } = random();
  for (let round = 0; round < 60; round++) {
    const letters = alphabet();
    const list = (length) => Array.from({ length }, () => text(letters, below(pick([8, 40]))));
    const [queries, items] = [list(4), list(50)];
    const scorer = pick(["edits", "jaro_winkler", "token_set", "blend"]);
    const options = { scorer, ...pick([{}, { metric: "osa" }, { insert: 2 }, { gapOpen: 2 }]) };
    const given = round % 2 ? items : new TextList(items, options);
    const all = queries.map((a, query) =>
      items.map((b, item) => ({
        query,
        item,
        distance: distance(a, b, options),
        similarity: similarity(a, b, options),
      })),
    );
    const column = (name) => all.map((row) => row.map((match) => match[name]));
    const top = (order) => all.map((row) => row.toSorted(order).slice(0, 3));
    const nearestThree = top((x, y) => x.distance - y.distance);
    const bestThree = top((x, y) => y.similarity - x.similarity);
    const three = { ...options, k: 3 };
    const ofFirst = (matches) => matches.map((match) => ({ query: 0, ...match }));

    assert.deepEqual(matrix(queries, given, options).toArray(), column("distance"));
    assert.deepEqual(
      editkit.similarityMatrix(queries, given, options).toArray(),
      column("similarity"),
    );
    assert.deepEqual([...editkit.pairs(queries[0], given, options)], column("distance")[0]);
    assert.deepEqual(
      [...editkit.similarityPairs(queries[0], given, options)],
      column("similarity")[0],
    );
    assert.deepEqual(join(queries, given, three), nearestThree.flat());
    assert.deepEqual(editkit.joinSimilar(queries, given, three), bestThree.flat());
    assert.deepEqual(ofFirst(nearest(queries[0], given, three)), nearestThree[0]);
    assert.deepEqual(ofFirst(mostSimilar(queries[0], given, three)), bestThree[0]);
    given.close?.();
  }
});

test("k, limits, and lists of other types", () => {
  const words = ["cat", "cot", "dog", "cut"];
  assert.deepEqual(itemsOf(nearest("cit", words)), [0]);
  assert.deepEqual(itemsOf(nearest("cit", new Set(words), { k: "ties" })), [0, 1, 3]);
  assert.deepEqual(itemsOf(nearest("cot", words.values(), { k: Infinity, max: 1.5 })), [1, 0, 3]);
  assert.deepEqual(itemsOf(nearest("cot", words, { k: 2 ** 32 - 2 })), [1, 0, 3, 2]);
  assert.deepEqual(itemsOf(mostSimilar("cot", words, { k: 9, minSimilarity: 0.7 })), [1]);
  assert.deepEqual(nearest("cot", []), []);
  assert.deepEqual(itemsOf(nearest(utf8("dig"), new TextList(words.map(utf8)))), [2]);
  assert.deepEqual(itemsOf(nearest(["b", "c"], [["a"], ["b", "c", "d"]])), [1]);
  assert.equal(pairsOf(join(words, null, { max: 1, k: 1 })), "0>1 1>0 3>0");
});

test("the cells of a matrix", () => {
  assert.ok(matrix(["a"], ["b"]).cells instanceof Uint32Array);
  assert.deepEqual(
    matrix(["aa"], [""], { delete: 2 ** 32 - 1 }).cells,
    Float64Array.of(2 ** 33 - 2),
  );
  const long = ["a".repeat(300)];
  fails("INVALID_ARGUMENT", () => matrix(long, [""], { type: Uint8Array }), { message: /not fit/ });
  assert.deepEqual(matrix(long, [""], { type: Uint8Array, max: 9 }).cells, Uint8Array.of(10));
  const scores = editkit.similarityMatrix(["ab"], ["ac"], { type: Float32Array });
  assert.deepEqual(scores.cells, Float32Array.of(0.5));
  assert.deepEqual(matrix([], ["a"]).toArray(), []);
  assert.throws(() => matrix(long, long, { type: Int8Array }), TypeError);
});

test("a TextList brings its options, and can be closed", () => {
  const list = new TextList(["STATUS", "stash"], { metric: "osa", ignoreCase: true });
  assert.equal(list.length, 2);
  assert.equal(nearest("statsu", list)[0].distance, 1);
  assert.equal(nearest("statsu", list, { metric: "levenshtein" })[0].distance, 2);
  fails("INVALID_ARGUMENT", () => nearest("x", list, { ignoreCase: false }), {
    message: /text rules/,
  });
  list[Symbol.dispose]();
  list.close();
  fails("CLOSED", () => nearest("x", list));
});

test("nulls are named, or skipped with the indices kept", () => {
  const items = [null, "cat", undefined, "cot"];
  const nulls = "skip";
  fails("INVALID_TEXT", () => nearest("cat", items.slice(1)), { item: 1, message: /items\[1\]/ });
  for (const list of [items, new TextList(items, { nulls })]) {
    assert.deepEqual(itemsOf(nearest("cot", list, { nulls, k: 9 })), [3, 1]);
    assert.equal(pairsOf(join(list, null, { nulls })), "1>3 3>1");
    assert.equal(pairsOf(join([null, "cot"], list, { nulls, max: 0 })), "1>3");
    assert.deepEqual([...editkit.group(list, { nulls, minSimilarity: 0.5 })], [0, 1, 2, 1]);
    fails("INVALID_TEXT", () => matrix(list, list));
  }
});

test("joins within groups", () => {
  const [items, groups] = [
    ["ann", "ann", null, "anne", "ann"],
    ["N1", "E2", "N1", "N1", NaN],
  ];
  const options = { groups, nulls: "skip" };
  assert.equal(pairsOf(join(items, null, options)), "0>3 3>0");
  const queryGroups = ["E2", NaN, "N1"];
  const found = editkit.joinSimilar(["ann", "ann", "anne"], items, { ...options, queryGroups });
  assert.equal(pairsOf(found), "0>1 2>3 2>0");
  fails("INVALID_ARGUMENT", () => join(items, items, options));
  fails("LENGTH_MISMATCH", () => join(["a"], null, options));
});

test("names count the words of the list by themselves", () => {
  const firms = ["Apex Trading", "Acme", "Zenith Trading", "Nadir Trading", "Polar Trading"];
  const [best] = mostSimilar("Acme Trading", firms, { scorer: "names" });
  assert.equal(best.item, 1);
  near(best.similarity, similarity("Acme Trading", "Acme", { scorer: "names", countWords: firms }));
});

test("suggestions are Git's", () => {
  const commands = readProject("c_tests/cases/git-commands.txt").trim().split("\n");
  const rows = cases("git-suggestions.tsv");
  assert.ok(rows.length > 80);
  for (const [typed, expected] of rows) {
    const found = editkit.suggest(typed, commands, { common: 22 });
    assert.equal(found.map(({ item }) => commands[item]).join(" "), expected, typed);
  }
});

test("error rates", () => {
  const { errorRate } = editkit;
  const heard = errorRate("turn the old lamp off", "turn a new lamp off right now", {
    words: true,
  });
  const counts = { kept: 3, substituted: 2, inserted: 2, deleted: 0, transposed: 0 };
  assert.deepEqual(heard, { rate: 0.8, ...counts, pairs: [{ rate: 0.8, ...counts }] });
  near(errorRate("我想买 laptop 电脑", "我想卖 desktop 电脑", { cjkWords: true }).rate, 2 / 6);
  const corpus = errorRate(["abcd", ""], ["abcx", "yz"]);
  assert.deepEqual([corpus.rate, ...corpus.pairs.map((pair) => pair.rate)], [0.75, 0.25, 2]);
  assert.equal(errorRate([], []).rate, 0);
  assert.equal(errorRate("abcd", "bacd", { metric: "osa" }).rate, 0.25);
  assert.deepEqual(editkit.countPairs([["a", "b"]], [["a"]]), [editkit.align("ab", "a").counts]);
  fails("LENGTH_MISMATCH", () => errorRate(["a"], []));
  assert.throws(() => errorRate("a", ["a"]), TypeError);
});

test("many patterns in many texts, on both strands", () => {
  const [patterns, texts] = [
    ["CCCCCC", "GATTACA"],
    ["😀GATTACAA", null, "TTGTAATCG"],
  ];
  const sites = (options) =>
    editkit.findMany(patterns, texts, { max: 0, nulls: "skip", ...options });
  const forward = { pattern: 1, text: 0, start: 2, end: 9, distance: 0 };
  assert.deepEqual(sites(), [forward]);
  assert.deepEqual(sites({ bothStrands: true }), [
    { ...forward, strand: "+" },
    { pattern: 1, text: 2, start: 1, end: 8, distance: 0, strand: "-" },
  ]);
  const both = { bothStrands: true };
  fails("INVALID_TEXT", () => editkit.findMany(["A", "A?"], ["A"], both), { item: 1 });
  fails("INVALID_ARGUMENT", () => editkit.findMany(["A", ""], ["A"], both), {
    message: /patterns\[1\]/,
  });
});
