// WebAssembly has 4 GiB of memory and a `usize` of 32 bits, and a number has 53.

import assert from "node:assert/strict";
import { afterEach, test } from "node:test";

import * as editkit from "editkit";
import { TextList, align, distance, matrix, nearest } from "editkit";

import { engine } from "../dist/engine.js";
import { fails, plainDistance, random } from "./support.js";

const MOST = 2 ** 32 - 1;
const DEAREST = { insert: MOST, delete: MOST, substitute: MOST };

afterEach(() => assert.equal(align("kitten", "sitting").cost, 3));

/** Takes memory without touching it, in blocks of these sizes, and gives the way to return it. */
function occupy(sizes) {
  const core = engine();
  const blocks = [];
  core.openLists++;
  for (const size of sizes) {
    for (let at; (at = core.abi.editkit_js_alloc(size));) blocks.push([at, size]);
  }
  const release = (from = 0) => {
    for (const block of blocks.splice(from)) core.abi.editkit_js_free(...block);
  };
  return { blocks, release, done: () => (release(), core.openLists--) };
}

test("totals pass 2^32, and are refused past 2^53", () => {
  const { pair } = random();
  for (let round = 0; round < 40; round++) {
    const [a, b] = pair(200);
    const options = { ...DEAREST, substitute: MOST - round };
    const expected = plainDistance(a, b, options);
    assert.deepEqual([distance(a, b, options), align(a, b, options).cost], [expected, expected]);
    assert.equal(nearest(a, [b], options)[0].distance, expected);
  }
  assert.equal(distance("aaa", "", { ...DEAREST, max: 2 ** 33 }), 2 ** 33 + 1);
  assert.equal(distance("a".repeat(2 ** 21), "", DEAREST), 2 ** 21 * MOST);
  const long = "a".repeat(2 ** 21 + 1);
  fails("TOO_LONG", () => distance(long, "", DEAREST));
  fails("TOO_LONG", () => editkit.pairs([long], [""], DEAREST));
});

test("costs of single symbols from 2^31 up do not wrap in narrow lanes", () => {
  const { text } = random();
  const letters = [..."abcdefgh"];
  const symbolCosts = letters.flatMap((letter) => [
    ["", letter, 2 ** 31],
    [letter, "", MOST],
  ]);
  for (const substitute of [1, 200, 40_000]) {
    const [a, b] = [text(letters, 300), text(letters, 300)];
    const options = { insert: substitute, delete: substitute, substitute, symbolCosts };
    const expected = distance(a, b, { metric: "hamming", substitute });
    assert.deepEqual(
      [distance(a, b, options), ...matrix([a], [b], options).cells],
      [expected, expected],
    );
  }
});

test("products of lengths pass 2^32", () => {
  const [a, b] = ["a".repeat(66_000), "b".repeat(66_000)];
  assert.equal(distance(`x${a}`, `${b}x`), 66_001);
  assert.equal(align(a, `${b}a`).cost, 66_000);
  fails("OUT_OF_MEMORY", () => editkit.table(a.slice(0, 30_000), b.slice(0, 30_000)));
  assert.throws(() => editkit.table(a.slice(0, 65_535), b.slice(0, 65_535)), {
    code: /OUT_OF_MEMORY|TOO_LONG/,
  });
  const many = new Array(2 ** 16).fill("");
  fails("OUT_OF_MEMORY", () => matrix(many, many, { type: Uint8Array }));
  fails("OUT_OF_MEMORY", () => editkit.similarityMatrix(many, many));
});

test("texts that cannot fit are refused before they are read", () => {
  const huge = new Uint8Array(2 ** 31);
  fails("TOO_LONG", () => distance(huge, huge));
  fails("OUT_OF_MEMORY", () => distance(huge, huge, { maxLength: Infinity }));
  fails("OUT_OF_MEMORY", () => new TextList(new Array(2 ** 12).fill("a".repeat(2 ** 20))));
});

test("a result of too many objects is refused, since a full heap would end the process", () => {
  const text = new Uint8Array(10_000_001);
  fails("OUT_OF_MEMORY", () => editkit.find(Uint8Array.of(0), text, { mode: "all", max: 0 }));
});

test("a full memory throws, addresses pass 2^31, and an idle instance gives its memory back", () => {
  const { text } = random();
  const [a, b] = [text("abcя", 3000), text("abcя", 3000)];
  const words = Array.from({ length: 3000 }, () => text("abcя ", 12));
  const calls = [
    () => align(a, b, { ignoreCase: true, substitute: 3 }).edits,
    () => editkit.commonSubstring(a, b),
    () => editkit.join(words.slice(0, 50), words, { k: 2 }),
    () => editkit.mostSimilar("abc ab", words, { scorer: "names", k: 3 }),
    () => matrix(words.slice(0, 50), words).cells,
    () => editkit.findMany(words.slice(0, 9), [a, b], { max: 4 }),
  ];
  const expected = calls.map((call) => call());

  const full = engine();
  const high = occupy([2 ** 30, 2 ** 26]);
  const lower = occupy([2 ** 20, 2 ** 12, 2 ** 6]);
  assert.ok(full.bytes.length > 2 ** 32 - 2 ** 20);
  fails("OUT_OF_MEMORY", calls[0]);
  // The blocks come back from the highest address down, so that each call fails at many points.
  lower.blocks.sort(([x], [y]) => (x >>> 0) - (y >>> 0));
  const pending = new Set(calls.keys());
  let failures = 0;
  for (let step = 1; pending.size > 0; step++) {
    assert.ok(lower.blocks.at(-1)[0] >>> 0 > 2 ** 31);
    lower.release(-step);
    for (const at of pending) {
      try {
        assert.deepEqual(calls[at](), expected[at]);
        pending.delete(at);
      } catch (error) {
        assert.equal(error.code, "OUT_OF_MEMORY", error);
        failures++;
      }
    }
  }
  assert.ok(failures > calls.length);
  assert.equal(engine(), full);

  lower.done();
  high.done();
  align("", "");
  assert.ok(engine().bytes.length < 2 ** 24);
});
