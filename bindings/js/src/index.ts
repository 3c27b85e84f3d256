import { engine } from "./engine.js";

export {
  type CellOptions,
  type ErrorRate,
  type Rate,
  countPairs,
  errorRate,
  matrix,
  pairs,
  similarityMatrix,
  similarityPairs,
} from "./batch.js";
export { EditkitError, type ErrorCode } from "./errors.js";
export { type NullOptions, type SparseTexts, TextList, type Texts } from "./list.js";
export {
  type CallOptions,
  Config,
  type Encoding,
  type MaxOptions,
  type Metric,
  type Options,
  type Progress,
  type Scorer,
  type Side,
  type SimilarityOptions,
  type Span,
  type SymbolCost,
} from "./options.js";
export {
  type FindOptions,
  type LocalOptions,
  align,
  alignLocal,
  commonSubstring,
  distance,
  find,
  lcsLength,
  similarity,
  table,
  validate,
  warnings,
} from "./pair.js";
export type {
  Cells,
  Counts,
  Edit,
  EditKind,
  Hit,
  JoinMatch,
  LocalScript,
  Match,
  Matrix,
  Script,
  Site,
} from "./results.js";
export {
  type FindManyOptions,
  type GroupOptions,
  type JoinOptions,
  type SearchOptions,
  type SuggestOptions,
  findMany,
  group,
  join,
  joinSimilar,
  mostSimilar,
  nearest,
  suggest,
} from "./search.js";
export type { Text } from "./texts.js";

/** The version of the library, as "major.minor.patch". */
export function version(): string {
  return engine().readString(engine().abi.editkit_version());
}

/** The instruction set in use: "simd128". */
export function cpu(): string {
  return engine().readString(engine().abi.editkit_cpu());
}
