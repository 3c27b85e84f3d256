// editkit beside fastest-levenshtein, through each one's plain `distance`, on the race's own texts.
// RACE_SEED picks another sample. Both count alike here: no text has a character past U+FFFF.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import * as ours from "editkit";
import * as theirs from "fastest-levenshtein";

const ROUNDS = 7;
const ROUND_MS = 25;

function read(path) {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    console.error(`${error.message}\nInstall Debian's codespell, fortunes and fortunes-zh.`);
    process.exit(1);
  }
}

let state = Number(process.env.RACE_SEED ?? 1);
const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
const sample = (items, count) => Array.from({ length: count }, () => items[below(items.length)]);
const unrelated = (texts) => texts.map((text, at) => [text, texts.at(at - 1)]);

/** Each text beside a copy in which that share of the characters is changed, dropped or added. */
function edited(texts, rate) {
  return texts.map((text) => {
    const other = () => text[below(text.length)];
    const edit = (old) => [other(), "", old + other()][below(3)];
    return [
      text,
      Array.from(text, (old) => (below(1000) < 1000 * rate ? edit(old) : old)).join(""),
    ];
  });
}

function linesOf(files, isWanted) {
  const text = files.map((file) => read(`/usr/share/games/fortunes/${file}`)).join("");
  const lines = text.split("\n").map((line) => line.replace(/\s+/g, " ").trim());
  return lines.filter((line) => isWanted(line) && !/[\p{Cc}\u{10000}-\u{10ffff}]/u.test(line));
}

const dictionary = read("/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt");
const typos = [...dictionary.matchAll(/^([a-z]+)->([a-z]+)$/gm)].map((match) => match.slice(1));
const english = linesOf(["computers", "people", "science"], (line) => line.length > 40);
const chinese = linesOf(["tang300", "chinese"], (line) => /(\p{sc=Han}.*){10}/u.test(line));
const cyrillic = (pairs) =>
  pairs.map((pair) =>
    pair.map((text) => text.replace(/[a-z]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 975))),
  );
const pages = (lines) =>
  Array.from({ length: 8 }, () => sample(lines, 200).join(" ").slice(0, 2000));

const ROWS = {
  "words, typos": sample(typos, 5000),
  "words, unrelated": unrelated(sample(typos, 5000).map(([, word]) => word)),
  "words, typos, Cyrillic": cyrillic(sample(typos, 5000)),
  "lines, 10% edited": edited(sample(english, 2000), 0.1),
  "lines, unrelated": unrelated(sample(english, 2000)),
  "lines, unrelated, Cyrillic": cyrillic(unrelated(sample(english, 2000))),
  "lines, unrelated, Chinese": unrelated(sample(chinese, 2000)),
  "pages, 5% edited": edited(pages(english), 0.05),
  "pages, unrelated": unrelated(pages(english)),
  "pages, unrelated, Chinese": unrelated(pages(chinese)),
};

// Each has a loop of its own, so that the engine can inline its call.
const CONTENDERS = [
  (pairs) => pairs.reduce((sum, pair) => sum + ours.distance(pair[0], pair[1]), 0),
  (pairs) => pairs.reduce((sum, pair) => sum + theirs.distance(pair[0], pair[1]), 0),
];

function nanoseconds(contender, pairs) {
  const started = performance.now();
  let passes = 0;
  for (; performance.now() - started < ROUND_MS; passes++) contender(pairs);
  return ((performance.now() - started) * 1e6) / (passes * pairs.length);
}

const cell = (value, width) => String(value).padStart(width);
console.log(`Node ${process.versions.node}, ${ours.cpu()}; best time for one pair, in ns`);
console.log(
  `${"".padEnd(28)}${cell("editkit", 9)}${cell("fastest-levenshtein", 21)}${cell("lead", 8)}`,
);
for (const [name, given] of Object.entries(ROWS)) {
  // Flat strings, as from a file or the network, rather than slices and ropes.
  const pairs = JSON.parse(JSON.stringify(given));
  assert.equal(CONTENDERS[0](pairs), CONTENDERS[1](pairs), name);
  const best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    CONTENDERS.forEach((run, at) => (best[at] = Math.min(best[at], nanoseconds(run, pairs))));
  }
  const [mine, other] = best.map(Math.round);
  const lead = `${(best[1] / best[0]).toFixed(2)}x`;
  console.log(`${name.padEnd(28)}${cell(mine, 9)}${cell(other, 21)}${cell(lead, 8)}`);
}
