// What the page asks of its worker, and what comes back. A reply is small, however long the input.

import type { Counts, EditKind, Options, Scorer } from "editkit";

export const SCORERS = [
  "edits",
  "jaro",
  "jaro_winkler",
  "partial",
  "token_sort",
  "token_set",
  "partial_token_sort",
  "partial_token_set",
  "blend",
  "names",
] as const satisfies Scorer[];

/** The options that the page has controls for. Those at their defaults are absent. */
export type Chosen = Pick<
  Options,
  | "metric"
  | "span"
  | "insert"
  | "delete"
  | "substitute"
  | "transpose"
  | "scorer"
  | "normalize"
  | "ignoreCase"
  | "ignoreAccents"
  | "ignorePunctuation"
  | "ignoreInvisible"
  | "graphemes"
  | "words"
  | "cjkWords"
> & { gapOpen?: number };

export interface PairJob {
  mode: "pair";
  a: string;
  b: string;
  options: Chosen;
}

export interface ListsJob {
  mode: "lists";
  queries: string[];
  items: string[];
  k: number;
  minSimilarity: number;
  options: Chosen;
}

export type Job = PairJob | ListsJob;

/** A piece of `a` above the piece of `b` that it becomes. */
export interface Column {
  kind: EditKind;
  a: string;
  b: string;
}

export interface Alignment {
  distance: number;
  /** Absent where the scorer does not go with the other settings. */
  similarity: number | undefined;
  /** The distance without any setting, if there are settings. */
  plain: number | undefined;
  counts: Counts;
  columns: Column[];
  editsLeftOut: number;
}

export interface Table {
  rowLabels: string[];
  columnLabels: string[];
  cells: number[][];
  /** For each cell of the path, by "row,column", the edit that leads into it. */
  path: Map<string, EditKind>;
}

interface Found {
  item: string;
  /** The indices of the query and the item in their lists. */
  lines: [number, number];
  similarity: number;
  distance: number;
}

export interface Matches {
  queries: number;
  matched: number;
  milliseconds: number;
  rows: { query: string; match?: Found }[];
  rowsLeftOut: number;
}

/** A string in place of a part says why there is none. */
export type Reply =
  | { type: "progress"; share: number }
  | { type: "alignment"; alignment: Alignment }
  | { type: "table"; table: Table | string }
  | { type: "scores"; scores: [Scorer, number | string][] }
  | { type: "matches"; matches: Matches }
  | { type: "end"; error?: string };
