/// <reference lib="esnext.disposable" preserve="true" />
// Lists of texts: prepared ones, and those that live for one call.

import { type Call, run } from "./call.js";
import { configFor } from "./configs.js";
import type { Engine } from "./engine.js";
import { EditkitError, arrayOf, choice, invalid } from "./errors.js";
import { type CallOptions, type Request, type Settings, read } from "./options.js";
import {
  type Kind,
  type Named,
  type Text,
  Writer,
  commonKind,
  encodingOf,
  rulesOf,
  sift,
} from "./texts.js";

/** Any iterable of texts, or a `TextList`. */
export type Texts = Iterable<Text> | TextList;
/** The same, for a call that can skip nulls. */
export type SparseTexts = Iterable<Text | null | undefined> | TextList;

export interface NullOptions {
  /** With `"skip"`, a null or undefined item matches nothing, and the others keep their indices. */
  nulls?: "error" | "skip" | undefined;
}

export function skipsNulls(options: NullOptions | undefined): boolean {
  return choice("nulls", options?.nulls ?? "error", ["error", "skip"]) === "skip";
}

/** A list in the core. It is freed once its `TextList` and all running calls have let go of it. */
class Prepared {
  #holders = 1;

  constructor(
    readonly engine: Engine,
    readonly handle: number,
    readonly kind: Kind,
    readonly settings: Settings,
    readonly rows: Named["rows"],
  ) {
    engine.openLists++;
  }

  hold(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders > 0 || this.engine.isBroken) return;
    this.engine.abi.editkit_list_free(this.handle);
    this.engine.openLists--;
    this.engine.dropIfLarge();
  }
}

const forgotten = new FinalizationRegistry<Prepared>((prepared) => {
  prepared.release();
});

let preparedIn: (list: TextList) => Prepared;

/**
 * Texts that are decoded once, and keep the index that searching them builds. A call on it starts
 * from its options, and may change all but the encoding and the text rules. `close` frees it.
 */
export class TextList {
  /** The number of items, nulls included. */
  readonly length: number;
  #prepared: Prepared | undefined;

  constructor(texts: Iterable<Text | null | undefined>, options?: CallOptions & NullOptions) {
    const { settings, progress } = read(options, ["nulls"]);
    const items = arrayOf("texts", texts);
    const sifted = sift(items, "texts", skipsNulls(options));
    const kind = sifted.kind ?? emptyKind(settings);
    if (kind === "tokens") {
      throw new TypeError(
        "a TextList takes strings, or one of Uint8Array, Uint16Array, Uint32Array",
      );
    }
    this.length = items.length;
    this.#prepared = run(progress, (call) => {
      const out = call.room(4);
      const config = configFor(call, kind, settings);
      call.check(new Writer(call, kind, settings).list(config, sifted, out));
      return new Prepared(call.engine, call.size(out), kind, settings, sifted.rows);
    });
    forgotten.register(this, this.#prepared, this);
  }

  /** Frees the list. To close it again does nothing. */
  close(): void {
    forgotten.unregister(this);
    this.#prepared?.release();
    this.#prepared = undefined;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  static {
    preparedIn = (list) => {
      if (!list.#prepared) throw new EditkitError("CLOSED", "the TextList is closed");
      if (list.#prepared.engine.isBroken) {
        throw new EditkitError("CLOSED", "the TextList was lost when an earlier call broke off");
      }
      return list.#prepared;
    };
  }
}

/** The kind that suits some settings, where there is no text to tell. */
function emptyKind({ encoding }: Settings): Kind {
  if (encoding === "bytes" || encoding === "utf-8") return "Uint8Array";
  return encoding === "u32" ? "Uint32Array" : "string";
}

/** A list that a call was given. `texts` is empty for a prepared one. */
export interface Source extends Named {
  readonly kind: Kind | undefined;
  /** Nulls included. */
  readonly length: number;
  readonly prepared?: TextList;
}

/** `nulls` is `undefined` for a call that cannot skip them. */
export function sourceOf(name: string, list: unknown, nulls?: NullOptions): Source {
  if (!(list instanceof TextList)) {
    const items = arrayOf(name, list);
    return { ...sift(items, name, skipsNulls(nulls)), length: items.length };
  }
  const { kind, rows } = preparedIn(list);
  if (rows && !nulls) throw new EditkitError("INVALID_TEXT", `${name} has nulls`);
  return { texts: [], name, rows, kind, length: list.length, prepared: list };
}

/** Reads a call's options, starting from those of its last prepared list. */
export function readFor<O extends CallOptions>(
  sources: readonly Source[],
  options: O | undefined,
  own: readonly (keyof O)[],
): Request {
  const list = sources.findLast((source) => source.prepared)?.prepared;
  return read(options, own, list && preparedIn(list).settings);
}

/** What the body of a call on lists works with. */
export interface Lists {
  readonly call: Call;
  readonly config: number;
  readonly writer: Writer;
  /** The core's list, until the call ends. */
  readonly open: (source: Source) => number;
}

/** `query` is the kind of a single text that goes with the lists. */
export function withLists<T>(
  sources: readonly Source[],
  { settings, progress }: Request,
  body: (lists: Lists) => T,
  query?: Kind,
): T {
  let common = query;
  for (const source of sources) common = source.kind ? commonKind(common, source.kind) : common;
  const kind = common ?? emptyKind(settings);

  return run(progress, (call) => {
    // They are held first: a progress callback may close one at any later time.
    const held = new Map(sources.map((source) => [source, hold(call, source, kind, settings)]));
    const config = configFor(call, kind, settings);
    const writer = new Writer(call, kind, settings);
    const open = (source: Source): number =>
      held.get(source) ?? call.handle("list", (out) => writer.list(config, source, out));
    return body({ call, config, writer, open });
  });
}

function hold(call: Call, source: Source, kind: Kind, settings: Settings): number | undefined {
  if (!source.prepared) return undefined;
  const prepared = preparedIn(source.prepared);
  if (prepared.kind !== kind) throw new TypeError(`${source.name} holds texts of another type`);
  const reading = (by: Settings): string => `${encodingOf(kind, by)} ${rulesOf(by)}`;
  if (settings !== prepared.settings && reading(settings) !== reading(prepared.settings)) {
    throw invalid(`${source.name} was prepared with another encoding or other text rules`);
  }
  prepared.hold();
  call.atEnd(() => {
    prepared.release();
  });
  return prepared.handle;
}
