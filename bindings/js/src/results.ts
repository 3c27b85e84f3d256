// What the calls return, and how it is read from the core's structs, whose pointers have 32 bits.

import { EDIT_KINDS, NULL, STATUSES } from "./abi.js";
import type { Call } from "./call.js";
import { choice, invalid } from "./errors.js";

export type EditKind = (typeof EDIT_KINDS)[number];

/** `a.slice(aStart, aEnd)` becomes `b.slice(bStart, bEnd)`. A `"skip"` is a free end. */
export interface Edit {
  kind: EditKind;
  aStart: number;
  aEnd: number;
  bStart: number;
  bEnd: number;
  cost: number;
}

/** The symbols that each kind of edit took. A swap counts once. */
export interface Counts {
  kept: number;
  substituted: number;
  inserted: number;
  deleted: number;
  transposed: number;
}

/** Turning the pattern into `text.slice(start, end)` costs `distance`. */
export interface Hit {
  start: number;
  end: number;
  distance: number;
}

/** A hit of `findMany`. `pattern` and `text` are indices into its lists. */
export interface Site extends Hit {
  pattern: number;
  text: number;
  /** With `bothStrands`: `"-"` where the pattern's reverse complement was found. */
  strand?: "+" | "-";
}

/** `item` is an index into the list. `distance` and `similarity` go from the query to the item. */
export interface Match {
  item: number;
  distance: number;
  similarity: number;
}

export interface JoinMatch extends Match {
  query: number;
}

const REFERENCES = ["a", "b"] as const;

/** How one text becomes another. The edits cover both in order, without gaps. */
export class Script {
  readonly cost: number;
  readonly edits: Edit[];
  readonly counts: Counts;
  readonly #cigars: string[];

  /** @internal All is read at once, so that the handle need not outlive the call. */
  constructor(call: Call, handle: number) {
    this.cost = call.distance(call.abi.editkit_script_cost(handle));
    this.edits = call.collect("script", handle, EDIT_BYTES, (at) => readEdit(call, at));
    const counts = call.room(COUNTS_BYTES);
    call.check(call.abi.editkit_script_counts(handle, counts));
    this.counts = readCounts(call, counts);
    this.#cigars = REFERENCES.map((_, reference) => readCigar(call, handle, reference));
  }

  /** SAM's extended CIGAR, with that text as the reference and the other as the read. */
  cigar(reference: "a" | "b" = "a"): string {
    return this.#cigars[REFERENCES.indexOf(choice("reference", reference, REFERENCES))] ?? "";
  }
}

/** A script with `"skip"` around the two stretches that score best. */
export class LocalScript extends Script {
  /** The reward for the kept symbols, less the cost of the edits. */
  readonly score: number;

  /** @internal */
  constructor(call: Call, handle: number, score: number) {
    super(call, handle);
    this.score = score;
  }
}

export type Cells = Uint8Array | Uint16Array | Uint32Array | Float32Array | Float64Array;

/** Numbers in rows and columns. */
export class Matrix<C extends Cells = Cells> {
  readonly rows: number;
  readonly columns: number;
  /** Row by row. */
  readonly cells: C;

  /** @internal */
  constructor(rows: number, columns: number, cells: C) {
    this.rows = rows;
    this.columns = columns;
    this.cells = cells;
  }

  at(row: number, column: number): number {
    const start = index("row", row, this.rows) * this.columns;
    return this.cells[start + index("column", column, this.columns)] ?? NaN;
  }

  /** A view of one row's cells. */
  row(row: number): C {
    const start = index("row", row, this.rows) * this.columns;
    return this.cells.subarray(start, start + this.columns) as C;
  }

  toArray(): number[][] {
    return Array.from({ length: this.rows }, (_, row) => Array.from(this.row(row)));
  }
}

function index(name: string, value: number, count: number): number {
  if (Number.isInteger(value) && value >= 0 && value < count) return value;
  throw invalid(`there is no ${name} ${value} among ${count}`);
}

export const EDIT_BYTES = 32;
export const COUNTS_BYTES = 40;

export function readEdit(call: Call, at: number): Edit {
  return {
    kind: EDIT_KINDS[call.size(at + 24)] ?? "skip",
    aStart: call.size(at),
    aEnd: call.size(at + 4),
    bStart: call.size(at + 8),
    bEnd: call.size(at + 12),
    cost: call.uint64(at + 16),
  };
}

export function readCounts(call: Call, at: number): Counts {
  return {
    kept: call.uint64(at),
    substituted: call.uint64(at + 8),
    inserted: call.uint64(at + 16),
    deleted: call.uint64(at + 24),
    transposed: call.uint64(at + 32),
  };
}

function readCigar(call: Call, script: number, reference: number): string {
  const length = call.room(4);
  const status = call.abi.editkit_script_cigar(script, reference, NULL, 0, length);
  if (STATUSES[status] !== "BUFFER_TOO_SMALL") call.check(status);
  const capacity = call.size(length) + 1;
  const cigar = call.room(capacity);
  call.check(call.abi.editkit_script_cigar(script, reference, cigar, capacity, length));
  return call.engine.readString(cigar);
}

export function readHits(call: Call, make: (out: number) => number): Hit[] {
  return call.collect("hits", call.handle("hits", make), 16, (at) => ({
    start: call.size(at),
    end: call.size(at + 4),
    distance: call.uint64(at + 8),
  }));
}

export function readSites(call: Call, make: (out: number) => number): Site[] {
  return call.collect("sites", call.handle("sites", make), 24, (at) => ({
    pattern: call.size(at),
    text: call.size(at + 4),
    start: call.size(at + 8),
    end: call.size(at + 12),
    distance: call.uint64(at + 16),
  }));
}

export function readMatches(call: Call, make: (out: number) => number): JoinMatch[] {
  return call.collect("matches", call.handle("matches", make), 24, (at) => ({
    query: call.size(at),
    item: call.size(at + 4),
    distance: call.uint64(at + 8),
    similarity: call.double(at + 16),
  }));
}
