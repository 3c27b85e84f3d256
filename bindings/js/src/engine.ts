// The instance of the WebAssembly module, and its memory.

import { type Abi, ENCODINGS, NULL, STATUSES } from "./abi.js";
import { EditkitError } from "./errors.js";

/** What differs between Node and the web. The package's entry point supplies it. */
export interface Host {
  /** The bytes of editkit.wasm. */
  binary(): Uint8Array<ArrayBuffer>;
  /** A way to copy strings into this memory that beats a loop, once they are long. */
  copier?(memory: ArrayBuffer): Copier;
}

/** Writes a string as UTF-16. */
type Copier = (text: string, at: number) => unknown;

/** Arguments of this many bytes in all need no allocation. */
export const SCRATCH_BYTES = 1 << 16;
/** The most units that `shortDistance` takes in two texts together. */
export const SHORT_UNITS = 512;
/** From this length on, the host's copy makes up for the cost of calling it. */
const COPIED_BY_HOST = 24;
/** Rust allocates no more at once where `usize` has 32 bits. */
const MOST_BYTES = 2 ** 31 - 8;
/** WebAssembly never gives memory back, so an idle instance with more than this is dropped. */
const MOST_IDLE_BYTES = 2 ** 29;

let host: Host;
let compiled: WebAssembly.Module | undefined;
let current: Engine | undefined;

export function useHost(chosen: Host): void {
  host = chosen;
}

/** The instance in use. The first call makes it, so that an import costs next to nothing. */
export function engine(): Engine {
  return (current ??= new Engine());
}

export class Engine {
  readonly abi: Abi;
  readonly scratch: number;
  /** How much of the scratch space the running calls hold. A progress callback can nest them. */
  scratchUsed = 0;
  runningCalls = 0;
  openLists = 0;
  /** Hears the core's progress, and says whether to go on. */
  listener: ((done: number, total: number) => boolean) | undefined;
  /** Set once a call has stopped halfway through the core, which leaves its heap in any state. */
  isBroken = false;

  readonly #short: number;
  #bytes = new Uint8Array();
  #units = new Uint16Array();
  #view = new DataView(this.#bytes.buffer);
  #copy: Copier | undefined;

  constructor() {
    compiled ??= new WebAssembly.Module(host.binary());
    const progress = (done: number, total: number): number =>
      this.listener?.(done, total) === false ? 1 : 0;
    const exports: unknown = new WebAssembly.Instance(compiled, { editkit: { progress } }).exports;
    this.abi = exports as Abi;
    this.scratch = this.allocate(SCRATCH_BYTES);
    this.#short = this.allocate(2 * SHORT_UNITS);
  }

  // Any call into the core may grow the memory, which empties the views of it. Keep none across one.
  get bytes(): Uint8Array<ArrayBuffer> {
    this.#refresh();
    return this.#bytes;
  }

  get view(): DataView {
    this.#refresh();
    return this.#view;
  }

  #refresh(): void {
    if (this.#bytes.length > 0) return;
    const buffer = this.abi.memory.buffer;
    this.#bytes = new Uint8Array(buffer);
    this.#units = new Uint16Array(buffer);
    this.#view = new DataView(buffer);
    this.#copy = host.copier?.(buffer);
  }

  allocate(size: number): number {
    const room = size <= MOST_BYTES ? this.abi.editkit_js_alloc(size) >>> 0 : NULL;
    if (room === NULL) {
      throw new EditkitError("OUT_OF_MEMORY", `WebAssembly has no room for ${size} bytes`);
    }
    return room;
  }

  newConfig(encoding: (typeof ENCODINGS)[number]): number {
    const config = this.abi.editkit_config_new() >>> 0;
    if (config === NULL) throw this.error(STATUSES.indexOf("OUT_OF_MEMORY"));
    this.abi.editkit_config_set_encoding(config, ENCODINGS.indexOf(encoding));
    return config;
  }

  writeString(text: string, at: number): void {
    this.#refresh();
    if (text.length >= COPIED_BY_HOST && this.#copy) {
      this.#copy(text, at);
      return;
    }
    const units = this.#units;
    const start = at >>> 1;
    for (let i = 0; i < text.length; i++) units[start + i] = text.charCodeAt(i);
  }

  /** Reads ASCII that ends in a zero byte. */
  readString(pointer: number): string {
    const rest = this.bytes.subarray(pointer >>> 0);
    return DECODER.decode(rest.subarray(0, rest.indexOf(0)));
  }

  error(status: number, context = ""): EditkitError {
    const code = STATUSES[status] ?? "INTERNAL";
    const message = this.readString(this.abi.editkit_status_message(status));
    return new EditkitError(code === "OK" ? "INTERNAL" : code, message + context);
  }

  /** The plain distance of two strings of up to `SHORT_UNITS`, or a negative number. */
  shortDistance(a: string, b: string): number {
    this.writeString(a, this.#short);
    this.writeString(b, this.#short + 2 * a.length);
    return this.abi.editkit_js_plain_distance(this.#short, a.length, b.length);
  }

  /** Leaves the next call a new instance, after a trap or a stack overflow. Gives what to throw. */
  abandon(cause: unknown): unknown {
    this.isBroken = true;
    if (current === this) current = undefined;
    return cause instanceof WebAssembly.RuntimeError
      ? new EditkitError("INTERNAL", "the core stopped, which is a bug in editkit", { cause })
      : cause;
  }

  dropIfLarge(): void {
    const isIdle = this.runningCalls === 0 && this.openLists === 0;
    if (isIdle && current === this && this.bytes.length > MOST_IDLE_BYTES) current = undefined;
  }
}

const DECODER = new TextDecoder();
