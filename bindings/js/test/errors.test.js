import assert from "node:assert/strict";
import { afterEach, test } from "node:test";

import * as editkit from "editkit";
import { TextList, align, distance, matrix, nearest } from "editkit";

import { engine } from "../dist/engine.js";
import { fails, random, utf8 } from "./support.js";

const { text } = random();
/** Their distance takes a tenth of a second or more. */
const LONG = [text("abcd", 60_000), text("abcd", 60_000)];

afterEach(() => {
  assert.equal(align("kitten", "sitting").cost, 3);
  assert.deepEqual([engine().runningCalls, engine().scratchUsed], [0, 0]);
});

test("arguments of the wrong type", () => {
  const calls = [
    () => distance("a"),
    () => distance(1, 2),
    () => distance("a", utf8("a")),
    () => distance(new DataView(new ArrayBuffer(1)), []),
    () => distance("a", "b", 2),
    () => distance("a", "b", null),
    () => distance("a", "b", { ignore_case: true }),
    () => distance("a", "b", { toString: 1 }),
    () => distance("a", "b", { minSimilarity: 1 }),
    () => distance("a", "b", { ignoreCase: "no" }),
    () => distance("a", "b", { max: "1" }),
    () => distance("a", "b", { config: {} }),
    () => distance("a", "b", { progress: 1 }),
    () => distance("a", "b", { symbolCosts: [["a", 1]] }),
    () => nearest("a", "abc"),
    () => nearest("a", ["a", 1]),
    () => nearest(utf8("a"), new TextList(["a"])),
    () => editkit.group(["a"]),
    () => new TextList([["a"]]),
    () => new editkit.Config({ progress() {} }),
  ];
  for (const call of calls) assert.throws(call, TypeError, String(call));
});

test("values out of range, and options that clash", () => {
  const options = [
    { metric: "nope" },
    { insert: -1 },
    { insert: 2 ** 32 },
    { max: NaN },
    { max: -1 },
    { prefixWeight: 0.3 },
    { gapOpen: [1, 2, 3] },
    { words: true, graphemes: true },
    { turkic: true },
    { encoding: "utf-8" },
    { encoding: "u16", ignoreCase: true },
    { keyboard: "abc" },
    { symbolCosts: [["ab", "c", 1]] },
    { symbolCosts: [[["ab"], [], 1]] },
  ];
  for (const given of options) fails("INVALID_ARGUMENT", () => distance("a", "b", given));
  fails("INVALID_ARGUMENT", () => distance("a", "b", { substitute: 0.5 }), { message: /scale/ });
  fails("INVALID_ARGUMENT", () => distance(["a"], ["b"], { ignoreCase: true }));
  fails("INVALID_ARGUMENT", () => editkit.similarity("a", "b", { minSimilarity: 80 }));
  fails("INVALID_ARGUMENT", () => editkit.find("", "b"));
  fails("INVALID_ARGUMENT", () => nearest("a", ["b"], { k: 1.5 }));
});

test("each status of the core", () => {
  const [bad, encoding] = [Uint8Array.of(97, 0xff), "utf-8"];
  const at = (item) => ({ item, position: 1 });
  fails("INVALID_TEXT", () => distance(utf8("a"), bad, { encoding }), at(1));
  fails("INVALID_TEXT", () => editkit.validate(bad, { encoding }), at(0));
  fails(
    "INVALID_TEXT",
    () => new TextList([null, utf8(""), bad], { encoding, nulls: "skip" }),
    at(2),
  );
  fails("INVALID_TEXT", () => nearest(utf8("a"), [utf8(""), bad], { encoding }), at(1));
  fails("INVALID_TEXT", () => nearest(bad, [utf8("")], { encoding }), { message: /the query/ });
  const [good, flawed] = [utf8("a"), bad].map((last) => [utf8(""), last]);
  const rate = (a, b) => () => editkit.errorRate(a, b, { encoding });
  fails("INVALID_TEXT", rate(flawed, good), { ...at(1), message: /references\[1\]/ });
  fails("INVALID_TEXT", rate(good, flawed), { ...at(1), message: /hypotheses\[1\]/ });
  fails("TOO_LONG", () => distance("a", "abc", { maxLength: 2 }), { item: 1 });
  fails("TOO_LONG", () => matrix(["a"], ["a", "b", "abc"], { maxLength: 2 }), { item: 2 });
  fails("UNSUPPORTED", () => editkit.find("a", "b", { metric: "damerau" }), { message: /metric/ });
  fails("LENGTH_MISMATCH", () => distance("a", "bc", { metric: "hamming" }));
  fails("LENGTH_MISMATCH", () => editkit.pairs(["a"], []));
  fails("OVER_MAX", () => align("abc", "x", { max: 2 }));
});

test("progress is reported about ten times a second, and throwing cancels", () => {
  const reports = [];
  const started = performance.now();
  const found = distance(...LONG, { progress: (done, total) => reports.push(done / total) });
  assert.ok(found > 25_000 && reports.length > 0);
  assert.ok(reports.length <= 1 + (performance.now() - started) / 100);
  assert.ok(reports.every((share, at) => share >= (reports[at - 1] ?? 0) && share <= 1));

  const before = engine();
  for (const reason of [new RangeError("enough"), undefined]) {
    const progress = () => {
      throw reason;
    };
    assert.throws(
      () => align(...LONG, { progress }),
      (error) => error === reason,
    );
  }
  assert.equal(engine(), before);
});

test("a progress callback may call the library, and close the list that is searched", () => {
  const [query, item] = LONG.map((long) => long.slice(0, 15_000));
  const expected = distance(query, item);
  const list = new TextList([item]);
  const open = engine().openLists;
  let calls = 0;
  const progress = () => {
    list.close();
    for (let insert = 0; insert < 100; insert++) {
      assert.equal(distance("", "z".repeat(20_000), { insert }), 20_000 * insert);
    }
    calls++;
  };
  assert.equal(nearest(query, list, { progress })[0].distance, expected);
  assert.ok(calls > 0);
  assert.equal(engine().openLists, open - 1);
});

test("nothing leaks, whether calls pass or fail", () => {
  const long = "ab".repeat(20_000);
  const work = (round) => {
    const options = { insert: round + 1, keyboardCost: 1 };
    align(long, long, options);
    matrix(["a"], [long], { symbolCosts: [["a", "b", round]] });
    new TextList([long]).close();
    assert.throws(() => align(long, "", { max: 1 }));
    assert.throws(() => distance("", "", { ...options, symbolCosts: [[["ab"], [], 1]] }));
  };
  for (let round = 0; round < 100; round++) work(round);
  const size = engine().bytes.length;
  for (let round = 100; round < 500; round++) work(round);
  assert.ok(engine().bytes.length <= size + 2 ** 19, `${size} grew to ${engine().bytes.length}`);
});

test("after a trap the next call works, and a lost list says so", (context) => {
  const [list, broken] = [new TextList(["a"]), engine()];
  const { abi } = broken;
  // An address past the end of the memory traps, as a panic does.
  broken.abi = {
    ...abi,
    editkit_lcs_length: (config) => abi.editkit_lcs_length(config, -64, 8, -64, 8),
  };
  context.after(() => list.close());
  fails("INTERNAL", () => editkit.lcsLength("a", "b"));
  assert.equal(distance("a", "b"), 1);
  assert.notEqual(engine(), broken);
  fails("CLOSED", () => nearest("a", list), { message: /lost/ });
});

test("a stack that overflows anywhere in a call leaves the library working", () => {
  let attempts = 0;
  const descend = () => {
    try {
      return descend();
    } catch {
      attempts++;
      return align("a".repeat(99), "b".repeat(99), { insert: 2 }).cost;
    }
  };
  assert.equal(descend(), 99);
  assert.ok(attempts > 1);
});
