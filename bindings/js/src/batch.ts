// The calls that compare lists row by row, or each text with each.

import { STATUSES } from "./abi.js";
import { type Call, type CellType, objects } from "./call.js";
import { EditkitError, invalid, wrongType } from "./errors.js";
import { type Lists, type Source, type Texts, readFor, sourceOf, withLists } from "./list.js";
import {
  type CallOptions,
  type MaxOptions,
  type SimilarityOptions,
  minSimilarityOf,
  wideMaxOf,
} from "./options.js";
import { COUNTS_BYTES, type Cells, type Counts, Matrix, readCounts } from "./results.js";
import { withBadItem } from "./texts.js";

/** The arguments that the core's functions on two lists begin with. */
type Inputs = [config: number, a: number, b: number];

function withTwo<T, O extends CallOptions>(
  [a, b]: readonly [Source, Source],
  options: O | undefined,
  own: readonly (keyof O)[],
  body: (call: Call, inputs: Inputs, rows: number, columns: number) => T,
): T {
  return withLists([a, b], readFor([a, b], options, own), ({ call, config, open }) =>
    body(call, [config, open(a), open(b)], a.length, b.length),
  );
}

/** Two lists of one length. A string stands for itself in every row. */
function inRows(a: unknown, b: unknown, [aName, bName] = ["a", "b"]): [Source, Source] {
  const listed = (name: string, list: unknown): Source | undefined =>
    typeof list === "string" ? undefined : sourceOf(name, list);
  const [left, right] = [listed(aName, a), listed(bName, b)];
  const length = (left ?? right)?.length ?? 1;
  if (right && right.length !== length) {
    const message = `${aName} has ${length} texts, and ${bName} has ${right.length}`;
    throw new EditkitError("LENGTH_MISMATCH", message);
  }
  const repeated = (name: string, text: unknown): Source =>
    sourceOf(name, new Array<unknown>(length).fill(text));
  return [left ?? repeated(aName, a), right ?? repeated(bName, b)];
}

/** The distance from `a[i]` to `b[i]` for each `i`. Either side may be one string. */
export function pairs(a: Texts, b: Texts, options?: MaxOptions): Float64Array {
  const max = wideMaxOf(options);
  return withTwo(inRows(a, b), options, ["max"], (call, inputs, count) => {
    const out = call.room(8 * count);
    call.check(call.abi.editkit_pairs(...inputs, max, out, count));
    return call.wideCells(out, count);
  });
}

/** The similarity of `a[i]` and `b[i]` for each `i`. Either side may be one string. */
export function similarityPairs(a: Texts, b: Texts, options?: SimilarityOptions): Float64Array {
  const least = minSimilarityOf(options);
  return withTwo(inRows(a, b), options, ["minSimilarity"], (call, inputs, count) => {
    const out = call.room(8 * count);
    call.check(call.abi.editkit_similarity_pairs(...inputs, least, out, count));
    return call.cells(Float64Array, out, count);
  });
}

export interface CellOptions<C extends Cells> {
  /** The class of the typed array that holds the result. */
  type?: CellType<C> | undefined;
}

/** By name, since a class from another realm is another object. */
function cellType<C extends Cells>(
  options: CellOptions<C> | undefined,
  names: readonly string[],
): CellType<C> | undefined {
  const type = options?.type;
  if (type === undefined || (typeof type === "function" && names.includes(type.name))) return type;
  throw wrongType("type", `one of ${names.join(", ")}`, type);
}

/**
 * The distance from each text of `a` (a row) to each of `b`. The cells are a `Uint32Array`, or a
 * `Float64Array` where needed. A `type` of your own is refused if a result might not fit.
 */
export function matrix<C extends Exclude<Cells, Float32Array> = Uint32Array | Float64Array>(
  a: Texts,
  b: Texts,
  options?: MaxOptions & CellOptions<C>,
): Matrix<C> {
  const max = wideMaxOf(options);
  const chosen = cellType(options, ["Uint8Array", "Uint16Array", "Uint32Array", "Float64Array"]);
  const sources = [sourceOf("a", a), sourceOf("b", b)] as const;
  return withTwo(sources, options, ["max", "type"], (call, inputs, rows, columns) => {
    const count = rows * columns;
    const types: CellType<Cells>[] = chosen ? [chosen] : [Uint32Array, Float64Array];
    for (const type of types) {
      const size = type.BYTES_PER_ELEMENT;
      const out = call.room(size * count);
      const status = call.abi.editkit_matrix(...inputs, max, out, size, count);
      if (size < 8 && STATUSES[status] === "INVALID_ARGUMENT") continue;
      call.check(status);
      const cells = size < 8 ? call.cells(type, out, count) : call.wideCells(out, count);
      return new Matrix(rows, columns, cells as C);
    }
    throw invalid("a distance might not fit that type; give a wider one, or a max");
  });
}

/** As `matrix`, for similarity. The cells are a `Float64Array`, or by `type` a `Float32Array`. */
export function similarityMatrix<C extends Float32Array | Float64Array = Float64Array>(
  a: Texts,
  b: Texts,
  options?: SimilarityOptions & CellOptions<C>,
): Matrix<C> {
  const least = minSimilarityOf(options);
  const type: CellType<Cells> = cellType(options, ["Float32Array", "Float64Array"]) ?? Float64Array;
  const sources = [sourceOf("a", a), sourceOf("b", b)] as const;
  return withTwo(sources, options, ["minSimilarity", "type"], (call, inputs, rows, columns) => {
    const [size, count] = [type.BYTES_PER_ELEMENT, rows * columns];
    const out = call.room(size * count);
    call.check(call.abi.editkit_similarity_matrix(...inputs, least, out, size, count));
    return new Matrix(rows, columns, call.cells(type, out, count) as C);
  });
}

/** Counts the rows of two lists that are not prepared, without making lists of them in the core. */
function countOnce({ call, config, writer }: Lists, a: Source, b: Source, out: number): number {
  const sides = [a, b].flatMap((side) => writer.pack(side).slice(0, 3));
  const [status, row] = withBadItem(call, (badItem) =>
    call.abi.editkit_count_pairs_from_offsets(config, ...sides, 4, a.length, out, badItem),
  );
  if (row === undefined) return status;
  writer.validate(config, a.texts[row] ?? "", `${a.name}[${row}]`, row);
  return writer.blame(config, b, row, status);
}

function countRows([a, b]: [Source, Source], options: CallOptions | undefined): Counts[] {
  return withLists([a, b], readFor([a, b], options, []), (lists) => {
    const { call, config, open } = lists;
    const out = call.room(COUNTS_BYTES * a.length);
    call.check(
      (a.prepared ?? b.prepared)
        ? call.abi.editkit_count_pairs(config, open(a), open(b), out, a.length)
        : countOnce(lists, a, b, out),
    );
    return objects(a.length, out, COUNTS_BYTES, (at) => readCounts(call, at));
  });
}

/** The counts of `align` from `a[i]` to `b[i]` for each `i`. */
export function countPairs(a: Texts, b: Texts, options?: CallOptions): Counts[] {
  return countRows(inRows(a, b), options);
}

export interface Rate extends Counts {
  /** The edits for each symbol of the references. Where those have none, the number of edits. */
  rate: number;
}

export interface ErrorRate extends Rate {
  pairs: Rate[];
}

function rated(counts: Counts): Rate {
  const { kept, substituted, inserted, deleted, transposed } = counts;
  const symbols = kept + substituted + deleted + 2 * transposed;
  const edits = substituted + inserted + deleted + transposed;
  return { rate: edits / Math.max(symbols, 1), ...counts };
}

/**
 * The error rate of two strings, or of two lists as a whole and pair by pair. It counts code points,
 * unless `words`, `cjkWords` or `graphemes` says otherwise.
 */
export function errorRate(references: Texts, hypotheses: Texts, options?: CallOptions): ErrorRate {
  if ((typeof references === "string") !== (typeof hypotheses === "string")) {
    throw new TypeError("errorRate takes two strings or two lists");
  }
  const rows = countRows(inRows(references, hypotheses, ["references", "hypotheses"]), options);
  const total = { kept: 0, substituted: 0, inserted: 0, deleted: 0, transposed: 0 };
  for (const name of Object.keys(total) as (keyof Counts)[]) {
    for (const counts of rows) total[name] += counts[name];
  }
  return { ...rated(total), pairs: rows.map(rated) };
}
