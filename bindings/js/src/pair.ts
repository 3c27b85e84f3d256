// The calls on two texts.

import { FIND_MODES, NULL, SIZE_MAX, STATUSES } from "./abi.js";
import { type Call, run } from "./call.js";
import { configFor, numberOf } from "./configs.js";
import { SHORT_UNITS, engine } from "./engine.js";
import { EditkitError, choice, wholeNumber } from "./errors.js";
import {
  type CallOptions,
  type MaxOptions,
  type Options,
  type Request,
  type SimilarityOptions,
  maxOf,
  minSimilarityOf,
  read,
  wideMaxOf,
} from "./options.js";
import {
  EDIT_BYTES,
  type Edit,
  type Hit,
  LocalScript,
  Matrix,
  Script,
  readEdit,
  readHits,
} from "./results.js";
import { type Text, Writer, commonKind, kindOfText } from "./texts.js";

/** The arguments that the core's functions on two texts begin with. */
type Inputs = [config: number, a: number, aLength: number, b: number, bLength: number];

function withPair<T>(
  a: Text,
  b: Text,
  { settings, progress }: Request,
  body: (call: Call, inputs: Inputs) => T,
): T {
  const kind = commonKind(kindOfText("the first text", a), kindOfText("the second text", b));
  return run(progress, (call) => {
    const config = configFor(call, kind, settings);
    const writer = new Writer(call, kind, settings);
    const inputs: Inputs = [config, writer.text(a, 0), a.length, writer.text(b, 1), b.length];
    try {
      return body(call, inputs);
    } catch (error) {
      if (error instanceof EditkitError && error.code === "INVALID_TEXT") {
        writer.validate(config, a, "the first text", 0);
        writer.validate(config, b, "the second text", 1);
      }
      throw error;
    }
  });
}

/** The least cost of edits that turn `a` into `b`, or `max + 1` if that is above `max`. */
export function distance(a: Text, b: Text, options?: MaxOptions): number {
  const isPlain = options === undefined && typeof a === "string" && typeof b === "string";
  if (isPlain && a.length + b.length <= SHORT_UNITS) {
    const core = engine();
    try {
      const found = core.shortDistance(a, b);
      if (found >= 0) return found;
    } catch (error) {
      throw core.abandon(error);
    }
  }
  return anyDistance(a, b, options);
}

/** Apart from `distance`, so that words do not pay for its closure. */
function anyDistance(a: Text, b: Text, options: MaxOptions | undefined): number {
  const request = read(options, ["max"]);
  const max = maxOf(options);
  return withPair(a, b, request, (call, [config, aAt, aLength, bAt, bLength]) =>
    call.distance(call.abi.editkit_js_distance(config, aAt, aLength, bAt, bLength, max)),
  );
}

/** How alike two texts are by the scorer, from 0 to 1; 0 if that is below `minSimilarity`. */
export function similarity(a: Text, b: Text, options?: SimilarityOptions): number {
  const request = read(options, ["minSimilarity"]);
  const least = minSimilarityOf(options);
  return withPair(a, b, request, (call, [config, aAt, aLength, bAt, bLength]) => {
    const out = call.room(8);
    call.check(call.abi.editkit_similarity(config, aAt, aLength, bAt, bLength, least, out));
    return call.double(out);
  });
}

/** The symbols in a longest common subsequence. The metric and costs play no part. */
export function lcsLength(a: Text, b: Text, options?: CallOptions): number {
  return withPair(a, b, read(options, []), (call, inputs) =>
    call.distance(call.abi.editkit_lcs_length(...inputs)),
  );
}

/** A cheapest script from `a` to `b`. Above `max` it throws `OVER_MAX`. */
export function align(a: Text, b: Text, options?: MaxOptions): Script {
  const request = read(options, ["max"]);
  const max = wideMaxOf(options);
  return withPair(a, b, request, (call, inputs) => {
    const script = call.handle("script", (out) => call.abi.editkit_align(...inputs, max, out));
    return new Script(call, script);
  });
}

export interface LocalOptions extends CallOptions {
  /** What each kept symbol adds to the score. The default is 1. */
  reward?: number | undefined;
}

/** Smith-Waterman: the stretches of `a` and `b` with the best score, and their script. */
export function alignLocal(a: Text, b: Text, options?: LocalOptions): LocalScript {
  const request = read(options, ["reward"]);
  const reward = wholeNumber("reward", options?.reward ?? 1, SIZE_MAX);
  return withPair(a, b, request, (call, inputs) => {
    const score = call.room(8);
    const script = call.handle("script", (out) =>
      call.abi.editkit_align_local(...inputs, reward, score, out),
    );
    return new LocalScript(call, script, call.uint64(score));
  });
}

/** The textbook table: the distance from each prefix of `a` (a row) to each prefix of `b`. */
export function table(a: Text, b: Text, options?: CallOptions): Matrix<Float64Array> {
  return withPair(a, b, read(options, []), (call, inputs) => {
    const shape = call.room(8);
    const status = call.abi.editkit_table(...inputs, NULL, 0, shape, shape + 4);
    if (STATUSES[status] !== "BUFFER_TOO_SMALL") call.check(status);
    const [rows, columns] = [call.size(shape), call.size(shape + 4)];
    const cells = call.room(8 * rows * columns);
    call.check(call.abi.editkit_table(...inputs, cells, rows * columns, shape, shape + 4));
    return new Matrix(rows, columns, call.wideCells(cells, rows * columns));
  });
}

/** A longest run that both texts hold unbroken, as one `"keep"`. */
export function commonSubstring(a: Text, b: Text, options?: CallOptions): Edit {
  return withPair(a, b, read(options, []), (call, inputs) => {
    const out = call.room(EDIT_BYTES);
    call.check(call.abi.editkit_common_substring(...inputs, out));
    return readEdit(call, out);
  });
}

export interface FindOptions extends MaxOptions {
  /**
   * `"separate"`, the default, gives one hit for each occurrence; `"best"` every end that ties for
   * the least distance; `"all"` every end.
   */
  mode?: (typeof FIND_MODES)[number] | undefined;
}

export function modeOf(options: FindOptions | undefined): number {
  return FIND_MODES.indexOf(choice("mode", options?.mode ?? "separate", FIND_MODES));
}

/** Where `pattern` matches a stretch of `text` at a cost of at most `max`, sorted by end. */
export function find(pattern: Text, text: Text, options?: FindOptions): Hit[] {
  const request = read(options, ["max", "mode"]);
  const [max, mode] = [wideMaxOf(options), modeOf(options)];
  return withPair(pattern, text, request, (call, inputs) =>
    readHits(call, (out) => call.abi.editkit_find(...inputs, max, mode, out)),
  );
}

/** Checks a text as every other call does, and throws what that would. */
export function validate(text: Text, options?: Options): void {
  const { settings } = read(options, []);
  const kind = kindOfText("the text", text);
  run(undefined, (call) => {
    new Writer(call, kind, settings).validate(configFor(call, kind, settings), text, "the text", 0);
  });
}

/** Names each entry of `symbolCosts` that is never used, because no string holds its symbol. */
export function warnings(options: Options): string[] {
  const { settings } = read(options, []);
  return run(undefined, (call) => {
    const [config, out] = [configFor(call, "string", settings), call.room(4)];
    const occurs = (symbol: unknown): boolean => {
      call.check(call.abi.editkit_symbol_occurs(config, numberOf(symbol), out));
      return call.size(out) !== 0;
    };
    return (settings.symbolCosts ?? []).flatMap(({ symbols }, entry) => {
      const absent = symbols.find((symbol) => !occurs(symbol));
      if (absent === undefined) return [];
      const reason = `no text holds ${JSON.stringify(absent)} after the encoding and the text rules`;
      return [`symbolCosts[${entry}] is never used: ${reason}`];
    });
  });
}
