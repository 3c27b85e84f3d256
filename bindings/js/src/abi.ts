// The functions of editkit.h and of src/ffi/javascript.rs, as WebAssembly shows them. A pointer or a
// `size_t` is a number, which comes back signed: take it `>>> 0`. A `uint64_t` is a signed bigint.

/** A function that returns a status, a pointer or a size. */
type Plain = (...inputs: (number | bigint)[]) => number;
/** A function that returns a `uint64_t`. */
type Wide = (...inputs: (number | bigint)[]) => bigint;

/** What the core returns as a handle to an array of structs. */
export type Collection = "script" | "hits" | "matches" | "sites";

type PlainName =
  | "status_message"
  | "version"
  | "cpu"
  | `js_${"alloc" | "free" | "watch" | "distance" | "plain_distance"}`
  | `config_${"new" | "free" | "count_words"}`
  | `config_set_${"metric" | "encoding" | "text_rules" | "costs" | "max_length"}`
  | `config_set_${"scorer" | "prefix_weight" | "counting_items" | "gap_open" | "span"}`
  | `config_set_${"insert" | "delete" | "substitute" | "transpose"}_cost`
  | `config_set_${"keyboard" | "iupac"}_costs`
  | "symbol_occurs"
  | "similarity"
  | "validate"
  | "align"
  | "align_local"
  | `script_${"counts" | "cigar"}`
  | "table"
  | "common_substring"
  | "find"
  | "find_many"
  | `list_${"from_offsets" | "both_strands" | "free"}`
  | `${"" | "similarity_"}${"pairs" | "matrix"}`
  | `count_pairs${"" | "_from_offsets"}`
  | `${"nearest" | "most_similar"}${"" | "_among"}`
  | `${"join" | "join_similar"}${"" | "_within"}`
  | "group"
  | "suggest"
  | `${Collection}_${"len" | "data" | "free"}`;

export type Abi = Record<`editkit_${PlainName}`, Plain> &
  Record<`editkit_${"lcs_length" | "script_cost"}`, Wide> & { memory: { buffer: ArrayBuffer } };

export const NULL = 0;
export const NO_MAX = -1n;
export const SIZE_MAX = 2 ** 32 - 1;
export const K_BEST_TIES = SIZE_MAX - 1;
export const NO_GROUP = 2 ** 32 - 1;

// In each list, a name's place is its number in the header.
export const METRICS = ["levenshtein", "osa", "damerau", "indel", "hamming"] as const;
export const ENCODINGS = ["utf-8", "bytes", "utf-16", "u16", "u32"] as const;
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
] as const;
export const SPANS = ["whole", "prefix", "suffix", "inside"] as const;
export const EDIT_KINDS = ["keep", "substitute", "insert", "delete", "transpose", "skip"] as const;
export const FIND_MODES = ["separate", "best", "all"] as const;
export const STATUSES = [
  "OK",
  "NULL_POINTER",
  "INVALID_ARGUMENT",
  "INVALID_TEXT",
  "TOO_LONG",
  "OUT_OF_MEMORY",
  "CANCELLED",
  "UNSUPPORTED",
  "LENGTH_MISMATCH",
  "OVER_MAX",
  "BUFFER_TOO_SMALL",
  "INTERNAL",
] as const;

export const FORMS = { NFC: 1, NFKC: 2 } as const;
export const RULES = {
  ignoreCase: 4,
  ignoreAccents: 8,
  graphemes: 16,
  words: 32,
  allowInvalid: 64,
  ignoreInvisible: 128,
  ignorePunctuation: 256,
  cjkWords: 512,
  turkic: 1024,
} as const;
