// Texts of every type, and their copies in the core's memory.

import { FORMS, RULES, SIZE_MAX, STATUSES } from "./abi.js";
import type { Call } from "./call.js";
import { EditkitError, invalid, wrongType } from "./errors.js";
import type { Encoding, Settings } from "./options.js";

/**
 * A string, whose symbols are code points; a typed array; or an array of tokens, which are compared
 * as the keys of a `Map` are. Positions in a result are indices into it.
 */
export type Text = string | (ArrayBufferView & ArrayLike<number | bigint>) | readonly unknown[];

/** For each kind of text, the bytes in a unit, and its encodings without and with text rules. */
const KINDS = {
  string: { unit: 2, plain: "utf-16", unicode: "utf-16", other: "u16" },
  Uint8Array: { unit: 1, plain: "bytes", unicode: "utf-8", other: "bytes" },
  Uint16Array: { unit: 2, plain: "u16", unicode: "utf-16", other: "u16" },
  Uint32Array: { unit: 4, plain: "u32", unicode: "u32", other: "u32" },
  tokens: { unit: 4, plain: "u32", unicode: "u32", other: "u32" },
} as const;

export type Kind = keyof typeof KINDS;

const ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };
const DEFAULT_MAX_LENGTH = 2 ** 30;
/** Ids of tokens start past Unicode, so that no scorer takes one for a space or a digit. */
const FIRST_TOKEN = 0x110000;

/** `undefined` for what is no text. */
export function kindOf(text: unknown): Kind | undefined {
  if (typeof text === "string") return "string";
  if (Array.isArray(text)) return "tokens";
  if (!ArrayBuffer.isView(text)) return undefined;
  // By name, since `instanceof` fails for an array from another realm, as under a test runner.
  const type = (text as Uint8Array)[Symbol.toStringTag] as string;
  if (type === "Uint8Array" || type === "Uint16Array" || type === "Uint32Array") return type;
  return type === "DataView" ? undefined : "tokens";
}

export function kindOfText(name: string, text: unknown): Kind {
  const kind = kindOf(text);
  if (!kind) throw wrongType(name, "a string, an array or a typed array", text);
  return kind;
}

/** Arrays of different types are compared as tokens, by value. */
export function commonKind(a: Kind | undefined, b: Kind): Kind {
  if (a === undefined || a === b) return b;
  if (a === "string" || b === "string") throw new TypeError("strings do not mix with other texts");
  return "tokens";
}

/** The `EDITKIT_TEXT_*` flags of some settings. */
export function rulesOf(settings: Settings): number {
  let rules: number = settings.normalize ? FORMS[settings.normalize] : 0;
  for (const [name, rule] of Object.entries(RULES)) {
    if (settings[name as keyof typeof RULES]) rules |= rule;
  }
  return rules;
}

export function encodingOf(kind: Kind, settings: Settings): Encoding {
  const { plain, unicode, other } = KINDS[kind];
  const hasRules = rulesOf(settings) !== 0;
  const encoding = settings.encoding ?? (hasRules ? unicode : plain);
  if (encoding !== unicode && encoding !== other) {
    throw invalid(`the encoding "${encoding}" does not fit a text of type ${kind}`);
  }
  if (hasRules && !encoding.startsWith("utf")) {
    throw invalid("text rules need strings, UTF-8 or UTF-16");
  }
  return encoding;
}

/** Gives each different token a number. Those with costs of their own come first, in every call. */
export class Vocabulary {
  readonly #ids = new Map<unknown, number>();

  constructor(settings: Settings) {
    for (const { symbols } of settings.symbolCosts ?? [])
      symbols.forEach((token) => this.id(token));
  }

  id(token: unknown): number {
    let id = this.#ids.get(token);
    if (id === undefined) {
      id = FIRST_TOKEN + this.#ids.size;
      try {
        this.#ids.set(token, id);
      } catch (cause) {
        throw new EditkitError("OUT_OF_MEMORY", "too many different tokens", { cause });
      }
    }
    return id;
  }
}

/** Texts in one buffer, as the arguments of `editkit_list_from_offsets` that follow the config. */
export type Packed = [data: number, units: number, offsets: number, size: 4, count: number];

/** Copies the texts of one call, which are all of one kind, and explains what the core refuses. */
export class Writer {
  readonly #call: Call;
  readonly #unit: 1 | 2 | 4;
  readonly #maxLength: number;
  readonly #vocabulary: Vocabulary | undefined;

  constructor(call: Call, kind: Kind, settings: Settings) {
    this.#call = call;
    this.#unit = KINDS[kind].unit;
    this.#maxLength = settings.maxLength ?? DEFAULT_MAX_LENGTH;
    this.#vocabulary = kind === "tokens" ? new Vocabulary(settings) : undefined;
  }

  /** Gives the copy's address. `item` is the text's number in a call on two. */
  text(text: Text, item: number): number {
    if (text.length > this.#maxLength) throw this.#tooLong(`text ${item}`, item);
    const at = this.#call.room(text.length * this.#unit);
    this.#write(text, at);
    return at;
  }

  pack({ texts, name, rows }: Named): Packed {
    const call = this.#call;
    let units = 0;
    texts.forEach((text, i) => {
      const row = rows?.[i] ?? i;
      if (text.length > this.#maxLength) throw this.#tooLong(`${name}[${row}]`, row);
      units += text.length;
    });
    const data = call.room(units * this.#unit);
    const offsets = call.room(4 * (texts.length + 1));
    const starts = new Uint32Array(call.engine.bytes.buffer, offsets, texts.length + 1);
    let start = (starts[0] = 0);
    texts.forEach((text, i) => {
      this.#write(text, data + start * this.#unit);
      starts[i + 1] = start += text.length;
    });
    return [data, units, offsets, 4, texts.length];
  }

  /** Makes a list and writes its handle to `out`. Gives the status. */
  list(config: number, texts: Named, out: number): number {
    const packed = this.pack(texts);
    return this.blaming(config, texts, (badItem) =>
      this.#call.abi.editkit_list_from_offsets(config, ...packed, out, badItem),
    );
  }

  #write(text: Text, at: number): void {
    const { engine } = this.#call;
    if (typeof text === "string") {
      engine.writeString(text, at);
    } else if (text.length > 0) {
      const units = new ARRAYS[this.#unit](engine.bytes.buffer, at, text.length);
      const vocabulary = this.#vocabulary;
      if (vocabulary) for (let i = 0; i < units.length; i++) units[i] = vocabulary.id(text[i]);
      else units.set(text as ArrayLike<number>);
    }
  }

  #tooLong(name: string, item: number): EditkitError {
    return new EditkitError("TOO_LONG", `${name} is past maxLength, ${this.#maxLength}`, { item });
  }

  /** Throws if the core finds a text invalid, and says where. */
  validate(config: number, text: Text, name: string, item: number): void {
    const call = this.#call;
    const out = call.room(4);
    const status = call.abi.editkit_validate(config, this.text(text, item), text.length, out);
    if (STATUSES[status] === "INVALID_TEXT") {
      const position = call.size(out);
      const message = `${name} is not valid UTF-8 at ${position}`;
      throw new EditkitError("INVALID_TEXT", message, { item, position });
    }
    call.check(status);
  }

  /** Runs a function that names a bad item through its last argument, and throws for that item. */
  blaming(config: number, list: Named, use: (badItem: number) => number): number {
    const [status, index] = withBadItem(this.#call, use);
    if (index !== undefined) this.blame(config, list, index, status);
    return status;
  }

  blame(config: number, list: Named, index: number, status: number): never {
    const item = list.rows?.[index] ?? index;
    const [name, text] = [`${list.name}[${item}]`, list.texts[index]];
    if (text !== undefined) this.validate(config, text, name, item);
    throw Object.assign(this.#call.engine.error(status, ` (${name})`), { item });
  }
}

/** The status of such a function, and the item that it named, if any. */
export function withBadItem(
  call: Call,
  use: (badItem: number) => number,
): [status: number, index: number | undefined] {
  const badItem = call.room(4);
  call.engine.view.setUint32(badItem, SIZE_MAX, true);
  const status = use(badItem);
  const index = call.size(badItem);
  return [status, status === 0 || index === SIZE_MAX ? undefined : index];
}

/** The texts of a list that are not null, and what an error calls them. */
export interface Named {
  readonly texts: readonly Text[];
  readonly name: string;
  /** Each text's index in the caller's list, if nulls were left out. */
  readonly rows: readonly number[] | undefined;
}

/** Checks each item of a list. An empty one has no kind. */
export function sift(
  items: readonly unknown[],
  name: string,
  skipsNulls: boolean,
): Named & { kind: Kind | undefined } {
  const isNull = (item: unknown): boolean => item === null || item === undefined;
  let kind: Kind | undefined;
  let hasNulls = false;
  for (const [item, text] of items.entries()) {
    if (!isNull(text)) {
      kind = commonKind(kind, kindOf(text) ?? kindOfText(`${name}[${item}]`, text));
    } else if (skipsNulls) {
      hasNulls = true;
    } else {
      throw new EditkitError("INVALID_TEXT", `${name}[${item}] is ${String(text)}`, { item });
    }
  }
  const rows = hasNulls ? [...items.keys()].filter((row) => !isNull(items[row])) : undefined;
  return { texts: (rows?.map((row) => items[row]) ?? items) as Text[], name, rows, kind };
}
