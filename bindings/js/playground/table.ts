// The textbook table, with the script's path. Its rows are symbols, while a script counts units.

import { type Edit, type EditKind, distance, table } from "editkit";

import type { Chosen, Table } from "./messages.js";

const MOST_SYMBOLS = 60;
const MOST_UNITS = 600;

/** How many symbols the text rules make of a text. */
function countSymbols(text: string, options: Chosen): number {
  const plain = { metric: "levenshtein", delete: 1, gapOpen: 0 } as const;
  return distance(text, "", { ...options, ...plain });
}

interface Axis {
  /** For each symbol, the characters that it comes from. */
  labels: string[];
  /** The number of symbols before a position. */
  before: (position: number) => number;
}

function axisOf(text: string, options: Chosen): Axis {
  const total = countSymbols(text, options);
  // Punctuation is dropped at the end of a text, so a digit has to follow it for it to be counted.
  const tail = options.ignorePunctuation && !options.words && !options.cjkWords ? "0" : "";
  const before = (position: number): number =>
    Math.min(total, countSymbols(text.slice(0, position) + tail, options) - tail.length);

  const labels: string[] = [];
  let position = 0;
  for (const character of text) {
    position += character.length;
    const added = before(position) - labels.length;
    if (added > 0) labels.push(...new Array<string>(added).fill(character));
    else if (labels.length > 0) labels.push((labels.pop() ?? "") + character.trim());
  }
  return { labels, before };
}

export function tableOf(
  a: string,
  b: string,
  edits: readonly Edit[],
  options: Chosen,
): Table | string {
  if (options.span) return "It is drawn when the first text is turned into all of the second.";
  if (options.metric === "hamming") return "Hamming has no table: it compares place by place.";
  const isLong = (text: string): boolean =>
    text.length > MOST_UNITS || countSymbols(text, options) > MOST_SYMBOLS;
  if (isLong(a) || isLong(b)) return `It is drawn for texts of up to ${MOST_SYMBOLS} symbols.`;

  const cells = table(a, b, options).toArray();
  const [rows, columns] = [axisOf(a, options), axisOf(b, options)];
  const path = new Map<string, EditKind>([["0,0", "keep"]]);
  for (const { kind, aStart, aEnd, bStart, bEnd } of edits) {
    const [top, left] = [rows.before(aStart), columns.before(bStart)];
    const [down, across] = [rows.before(aEnd) - top, columns.before(bEnd) - left];
    // A swap is one jump. So is an edit that took in all of a character with several symbols.
    const isLine = kind !== "transpose" && (down === across || down * across === 0);
    const steps = isLine ? Math.max(down, across) : 1;
    for (let step = 1; step <= steps; step++) {
      path.set(`${top + (down * step) / steps},${left + (across * step) / steps}`, kind);
    }
  }
  return { rowLabels: rows.labels, columnLabels: columns.labels, cells, path };
}
