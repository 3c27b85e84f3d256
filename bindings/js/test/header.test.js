import assert from "node:assert/strict";
import { test } from "node:test";

import * as editkit from "editkit";

import * as abi from "../dist/abi.js";
import { engine } from "../dist/engine.js";
import { readProject } from "./support.js";

const header = readProject("include/editkit.h").replace(/\/\*[^]*?\*\//g, "");

const UNNEEDED = {
  brief_length: "there is no lock to keep",
  config_set_progress: "editkit_js_watch calls it",
  config_set_threads: "there is one thread",
  distance: "editkit_js_distance calls it",
  levenshtein_bytes: "as editkit_distance",
  levenshtein_utf8: "as editkit_distance",
  weighted_bytes: "as editkit_distance",
  weighted_utf8: "as editkit_distance",
  list_len: "a TextList knows its length",
  list_new: "as editkit_list_from_offsets",
  status_of: "a failure comes as a negative number",
};

function useEverything() {
  const ofPairs = "similarity lcsLength align alignLocal table commonSubstring find";
  for (const name of ofPairs.split(" ")) editkit[name]("A", "C");
  const ofLists = "pairs similarityPairs matrix similarityMatrix countPairs join joinSimilar";
  for (const name of ofLists.split(" ")) editkit[name](["A"], ["C"]);
  for (const name of ["nearest", "mostSimilar", "suggest"]) {
    for (const list of [["C"], new editkit.TextList(["C"])]) editkit[name]("A", list);
  }
  for (const name of ["join", "joinSimilar"]) editkit[name](["A"], null, { groups: [1] });
  editkit.countPairs(["A"], new editkit.TextList(["C"]));
  editkit.group(["A"], { minSimilarity: 1 });
  editkit.findMany(["A"], ["C"], { bothStrands: true });
  editkit.validate("A", { scorer: "names", countWords: ["A"], prefixWeight: 0, maxLength: 9 });
  editkit.validate("A", { span: "inside", gapOpen: 1, iupac: true, keyboardCost: 1 });
  const symbolCosts = [
    ["a", "", 1],
    ["", "a", 1],
    ["a", "b", 1],
    ["ab", "ba", 1],
  ];
  editkit.warnings({ metric: "osa", symbolCosts });
  assert.throws(() => editkit.distance("A", "", { metric: "hamming" }), {
    code: "LENGTH_MISMATCH",
  });
  for (let insert = 0; insert < 99; insert++) editkit.distance("", "", { insert });
  assert.equal(editkit.cpu(), "simd128");
  assert.equal(editkit.version(), JSON.parse(readProject("package.json")).version);
}

test("the binding calls every function of the header, with the right number of arguments", () => {
  const declared = [...header.matchAll(/\beditkit_(\w+)\(([^)]*)\);/g)];
  assert.ok(declared.length > 70);
  const core = engine();
  const uncalled = new Set(declared.map(([, name]) => name));
  const noting = declared.map(([, name, parameters]) => {
    const exported = core.abi[`editkit_${name}`];
    const note = (...inputs) => {
      assert.equal(inputs.length, parameters === "void" ? 0 : parameters.split(",").length, name);
      uncalled.delete(name);
      return exported(...inputs);
    };
    return [`editkit_${name}`, note];
  });
  core.abi = { ...core.abi, ...Object.fromEntries(noting) };
  useEverything();
  assert.deepEqual([...uncalled].sort(), Object.keys(UNNEEDED).sort());
});

test("the binding has every constant of the header, by its number", () => {
  const plain = (name) => name.replace(/[-_]/g, "").toLowerCase();
  const numbered = (names) => Object.fromEntries(names.map((name, number) => [name, number]));
  const families = {
    METRIC_: numbered(abi.METRICS),
    ENCODING_: numbered(abi.ENCODINGS),
    SCORER_: numbered(abi.SCORERS),
    SPAN_: numbered(abi.SPANS),
    EDIT_: numbered(abi.EDIT_KINDS),
    FIND_: numbered(abi.FIND_MODES),
    TEXT_: { ...abi.FORMS, ...abi.RULES },
    "": { ...numbered(abi.STATUSES), NO_GROUP: abi.NO_GROUP },
  };
  const ours = Object.entries(families).flatMap(([family, members]) =>
    Object.entries(members).map(([name, number]) => `${plain(family + name)} ${number}`),
  );
  const defined = [...header.matchAll(/^#define EDITKIT_(?!VERSION)(\w+) (\d+)$/gm)];
  const theirs = defined.map(([, name, number]) => `${plain(name)} ${number}`);
  assert.deepEqual(ours.sort(), theirs.sort());
});
