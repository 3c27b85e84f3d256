import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { EditkitError } from "editkit";

export const ROOT = new URL("../../../", import.meta.url);

export function readProject(path) {
  return readFileSync(new URL(path, ROOT), "utf8");
}

/** The rows of a table in c_tests/cases, without its heading. */
export function cases(file) {
  const lines = readProject(`c_tests/cases/${file}`).split("\n").slice(1, -1);
  return lines.map((line) => line.split("\t"));
}

/** The fenced blocks of a page of the manual, each with the heading that it stands under. */
export function blocksOf(page) {
  let heading;
  const found = readProject(page).matchAll(/^#+ (.*)$|^```(\w*)\n([^]*?)^```$/gm);
  return [...found].flatMap(([, title, language, body]) => {
    heading = title ?? heading;
    return title ? [] : [{ heading, language, body }];
  });
}

export function fails(code, call, details = {}) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof EditkitError, error);
    assert.equal(error.code, code, error.message);
    for (const [name, value] of Object.entries(details)) {
      if (value instanceof RegExp) assert.match(error[name], value);
      else assert.equal(error[name], value, name);
    }
    return true;
  });
}

export function near(actual, expected) {
  assert.ok(Math.abs(actual - expected) < 1e-6, `${actual} is not ${expected}`);
}

export const utf8 = (text) => new TextEncoder().encode(text);

const ALPHABETS = [
  "ab",
  "ACGT",
  "abcdefghijklmnop ",
  "aéÿüß",
  "абвгд",
  "कखगि्",
  "编辑距离a",
  "\0a각\uffff",
  "a😀🙂\0",
];

/** A seeded source of numbers and texts. */
export function random(seed = Number(process.env.EDITKIT_TEST_SEED ?? 1)) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (items) => items[below(items.length)];
  const text = (letters, length) => Array.from({ length }, () => pick(letters)).join("");
  const alphabet = () => [...pick(ALPHABETS)];
  const pair = (longest) => {
    const letters = alphabet();
    const a = text(letters, below(longest + 1));
    const rarity = pick([1, 4, 30]);
    const edit = (old) => (below(rarity) === 0 ? text(letters, below(3)) : old);
    return [a, Array.from(a, edit).join("")];
  };
  return { below, pick, text, alphabet, pair };
}

/** The textbook recurrence, on code points. */
export function plainDistance(first, second, options = {}) {
  const { insert = 1, delete: remove = 1, substitute = 1, transpose = 1, metric } = options;
  const [a, b] = [[...first], [...second]];
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j * insert)];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [[i * remove], rows[i - 1]];
    for (let j = 1; j <= b.length; j++) {
      const change = a[i - 1] === b[j - 1] ? 0 : metric === "indel" ? Infinity : substitute;
      row[j] = Math.min(above[j] + remove, row[j - 1] + insert, above[j - 1] + change);
      if (metric === "osa" && i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + transpose);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
