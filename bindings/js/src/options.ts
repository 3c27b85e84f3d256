// The options of the calls, and their checks.

import { ENCODINGS, METRICS, NO_MAX, SCORERS, SIZE_MAX, SPANS } from "./abi.js";
import { arrayOf, choice, flag, invalid, numberIn, wholeNumber, wrongType } from "./errors.js";
import type { Text } from "./texts.js";

export type Metric = (typeof METRICS)[number];
export type Scorer = (typeof SCORERS)[number];
export type Span = (typeof SPANS)[number];
export type Encoding = (typeof ENCODINGS)[number];

/** One side of an edit: a string of up to two code points, or an array of numbers or tokens. */
export type Side = string | readonly unknown[];
/** `["0", "O", 1]` is a substitution, `["", "h", 1]` an insertion, `["ie", "ei", 1]` a swap. */
export type SymbolCost = readonly [before: Side, after: Side, cost: number];

/** Is called about ten times a second during long work. To cancel the call, throw. */
export type Progress = (done: number, total: number) => void;

/** What every call takes, and what makes a `Config`. `undefined` stands for an absent option. */
export interface Options {
  /** Which edits exist. The default is `"levenshtein"`. */
  metric?: Metric | undefined;
  /** The cost of an insertion, a whole number from 0 to 2^32 - 1. Each cost is 1 by default. */
  insert?: number | undefined;
  delete?: number | undefined;
  substitute?: number | undefined;
  transpose?: number | undefined;
  /** Costs of single edits, in that direction. Keep a long table in a `Config`. */
  symbolCosts?: Iterable<SymbolCost> | undefined;
  /** The cost of substituting a key by its neighbour. */
  keyboardCost?: number | undefined;
  /** The layout for `keyboardCost`, one row to a line. The default is QWERTY. */
  keyboard?: string | undefined;
  /** What each run of gaps costs beside its symbols: one number, or `[insertions, deletions]`. */
  gapOpen?: number | readonly [number, number] | undefined;
  /** The stretch of the second text that the first is turned into; the rest is free. */
  span?: Span | undefined;
  /** Substitution is free between IUPAC nucleotide codes that share a base. */
  iupac?: boolean | undefined;
  /** What similarity means. The default is `"edits"`. */
  scorer?: Scorer | undefined;
  /** Jaro-Winkler's weight of a shared prefix: 0 to 0.25, by default 0.1. */
  prefixWeight?: number | undefined;
  /** Texts by which `"names"` tells rare words from common ones. By default, the list searched. */
  countWords?: Iterable<Text> | undefined;
  /** Makes equivalent forms of a character equal. */
  normalize?: "NFC" | "NFKC" | undefined;
  ignoreCase?: boolean | undefined;
  ignoreAccents?: boolean | undefined;
  ignorePunctuation?: boolean | undefined;
  /** Drops soft hyphens, zero-width spaces, direction marks and the like. */
  ignoreInvisible?: boolean | undefined;
  /** With `ignoreCase`: I folds to dotless ı, and İ to i. */
  turkic?: boolean | undefined;
  /** A symbol is a grapheme cluster. */
  graphemes?: boolean | undefined;
  /** A symbol is a run of non-space. */
  words?: boolean | undefined;
  /** As `words`, and each Han ideograph and kana is a word by itself. */
  cjkWords?: boolean | undefined;
  /** In a `Uint8Array`, a byte that is not UTF-8 is a symbol of its own. */
  allowInvalid?: boolean | undefined;
  /** How to read a text's units. `"u16"` makes each unit of a string a symbol. */
  encoding?: Encoding | undefined;
  /** The longest text to accept, in units. The default is 2^30. */
  maxLength?: number | undefined;
  /** Options to start from, which the others overrule. */
  config?: Config | undefined;
}

export interface CallOptions extends Options {
  progress?: Progress | undefined;
}

export interface MaxOptions extends CallOptions {
  /** The largest distance of interest. It only saves time. */
  max?: number | undefined;
}

export interface SimilarityOptions extends CallOptions {
  /** The least similarity of interest. It only saves time. */
  minSimilarity?: number | undefined;
}

export interface CheckedCost {
  kind: "insert" | "delete" | "substitute" | "transpose";
  symbols: readonly unknown[];
  cost: number;
}

function cost(name: string, value: unknown): number {
  return wholeNumber(
    name,
    value,
    SIZE_MAX,
    "; scale all costs up, as by 10, and divide the result",
  );
}

function symbolCost(entry: unknown): CheckedCost {
  if (!Array.isArray(entry) || entry.length !== 3) {
    throw wrongType("an entry of symbolCosts", "[before, after, cost]", entry);
  }
  const side = (symbols: unknown): unknown[] =>
    typeof symbols === "string" ? Array.from(symbols) : arrayOf("a side of an edit", symbols);
  const [before, after] = [side(entry[0]), side(entry[1])];
  const checked = { symbols: [...before, ...after], cost: cost("a symbol's cost", entry[2]) };
  const shape = `${before.length}:${after.length}`;
  if (shape === "0:1") return { ...checked, kind: "insert" };
  if (shape === "1:0") return { ...checked, kind: "delete" };
  if (shape === "1:1" && before[0] !== after[0]) return { ...checked, kind: "substitute" };
  if (shape === "2:2" && before[0] === after[1] && before[1] === after[0]) {
    return { ...checked, symbols: before, kind: "transpose" };
  }
  const edit = [before, after].map((symbols) => `"${symbols.map(String).join("")}"`).join(" to ");
  throw invalid(`${edit} is not one insertion, deletion, substitution or swap`);
}

function gapOpen(name: string, value: unknown): readonly [number, number] {
  const pair: unknown[] = Array.isArray(value) ? value : [value, value];
  if (pair.length !== 2) throw invalid(`${name} must be one number or two`);
  return [cost(name, pair[0]), cost(name, pair[1])];
}

function string(name: string, value: unknown): string {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
  return value;
}

const oneOf =
  <T extends string>(choices: readonly T[]) =>
  (name: string, value: unknown): T =>
    choice(name, value, choices);

const CHECKS = {
  metric: oneOf(METRICS),
  insert: cost,
  delete: cost,
  substitute: cost,
  transpose: cost,
  symbolCosts: (name: string, value: unknown) => arrayOf(name, value).map(symbolCost),
  keyboardCost: cost,
  keyboard: string,
  gapOpen,
  span: oneOf(SPANS),
  iupac: flag,
  scorer: oneOf(SCORERS),
  prefixWeight: (name: string, value: unknown) => numberIn(name, value, 0, 0.25),
  countWords: arrayOf,
  normalize: oneOf(["NFC", "NFKC"] as const),
  ignoreCase: flag,
  ignoreAccents: flag,
  ignorePunctuation: flag,
  ignoreInvisible: flag,
  turkic: flag,
  graphemes: flag,
  words: flag,
  cjkWords: flag,
  allowInvalid: flag,
  encoding: oneOf(ENCODINGS),
  maxLength: (name: string, value: unknown) =>
    Math.min(wholeNumber(name, value, Infinity), SIZE_MAX),
} satisfies Record<Exclude<keyof Options, "config">, (name: string, value: unknown) => unknown>;

type Name = keyof typeof CHECKS;

/** Checked options. They never change, so the core's config for them is kept by their identity. */
export type Settings = { readonly [N in Name]?: ReturnType<(typeof CHECKS)[N]> };

export const DEFAULTS: Settings = {};

/** After so many different settings, those that were derived are forgotten. */
const MOST_DERIVED = 1000;
let derived = new WeakMap<Settings, Partial<Record<Name, Map<unknown, Settings>>>>();
let derivedCount = 0;

/** Gives the same object for the same plain value, so options in a loop are checked only once. */
function derive(base: Settings, name: Name, value: unknown): Settings {
  const known = derived.get(base)?.[name]?.get(value);
  if (known) return known;
  const settings = { ...base, [name]: CHECKS[name](name, value) };
  if (typeof value === "object") return settings;
  if (++derivedCount % MOST_DERIVED === 0) derived = new WeakMap();
  const byName = derived.get(base) ?? {};
  derived.set(base, byName);
  (byName[name] ??= new Map()).set(value, settings);
  return settings;
}

let settingsIn: (config: Config) => Settings;

/** Options that are checked once, for many calls. It never changes, and needs no freeing. */
export class Config {
  /** Itself, so that it serves as the options of a call, and can be spread among others. */
  readonly config: Config = this;
  readonly #settings: Settings;

  constructor(options: Options = {}) {
    this.#settings = read(options, []).settings;
    if ("progress" in options) throw new TypeError("progress is an option of a call");
  }

  static {
    settingsIn = (config) => config.#settings;
  }
}

/** What all calls make of their options. */
export interface Request {
  readonly settings: Settings;
  readonly progress: Progress | undefined;
}

/** Checks the options of a call, which takes those named in `own` too, and reads those itself. */
export function read<O extends CallOptions>(
  options: O | undefined,
  own: readonly (keyof O)[],
  base = DEFAULTS,
): Request {
  if (options === undefined) return { settings: base, progress: undefined };
  if (typeof options !== "object" || (options as unknown) === null || Array.isArray(options)) {
    throw wrongType("options", "an object", options);
  }
  const { progress } = options;
  if (progress !== undefined && typeof progress !== "function") {
    throw wrongType("progress", "a function", progress);
  }
  const config: unknown = options.config;
  if (config !== undefined && !(config instanceof Config)) {
    throw wrongType("config", "a Config", config);
  }
  let settings = config ? settingsIn(config) : base;
  for (const name in options) {
    const value: unknown = options[name];
    if (value === undefined || own.includes(name)) continue;
    if (Object.hasOwn(CHECKS, name)) {
      settings = derive(settings, name as Name, value);
    } else if (name !== "config" && name !== "progress") {
      throw new TypeError(`this call has no option "${name}"`);
    }
  }
  return { settings, progress };
}

/** A fraction is rounded down, since every distance is whole. */
export function maxOf(options: MaxOptions | undefined): number {
  const max = options?.max;
  return max === undefined ? Infinity : Math.floor(numberIn("max", max, 0, Infinity));
}

export function wideMaxOf(options: MaxOptions | undefined): bigint {
  const max = maxOf(options);
  return max > Number.MAX_SAFE_INTEGER ? NO_MAX : BigInt(max);
}

export function minSimilarityOf(options: SimilarityOptions | undefined): number {
  const least = options?.minSimilarity;
  return least === undefined ? 0 : numberIn("minSimilarity", least, 0, 1);
}
