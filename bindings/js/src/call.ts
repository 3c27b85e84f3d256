// One call into the core: the memory that it borrows, its progress, and the way out of a failure.

import { type Abi, type Collection, STATUSES } from "./abi.js";
import { type Engine, SCRATCH_BYTES, engine } from "./engine.js";
import { EditkitError } from "./errors.js";
import type { Progress } from "./options.js";

/** The core has no clock in WebAssembly, and reports about once a millisecond. */
const REPORT_INTERVAL_MS = 100;
/** A JavaScript heap that fills up ends the process, so no result has more objects than this. */
const MOST_OBJECTS = 10_000_000;

/** Runs `body`, and frees all that it borrowed. */
export function run<T>(progress: Progress | undefined, body: (call: Call) => T): T {
  const call = new Call(engine(), progress);
  try {
    return body(call);
  } catch (error) {
    throw call.explain(error);
  } finally {
    call.end();
  }
}

export class Call {
  readonly engine: Engine;
  readonly abi: Abi;
  readonly isWatched: boolean;
  /** The options that were given, for the message of a combination that the core refuses. */
  given: object = {};

  readonly #scratchBefore: number;
  readonly #listenerBefore: Engine["listener"];
  readonly #cleanups: (() => void)[] = [];
  #cancellation: { reason: unknown } | undefined;

  constructor(engine: Engine, progress: Progress | undefined) {
    this.engine = engine;
    this.abi = engine.abi;
    this.isWatched = progress !== undefined;
    this.#scratchBefore = engine.scratchUsed;
    this.#listenerBefore = engine.listener;
    engine.listener = progress && this.#listenerFor(progress);
    engine.runningCalls++;
  }

  #listenerFor(progress: Progress): Engine["listener"] {
    let due = 0;
    return (done, total) => {
      if (performance.now() < due) return true;
      try {
        progress(done, total);
      } catch (reason) {
        // It must not unwind through the core, which would then free nothing.
        this.#cancellation = { reason };
      }
      due = performance.now() + REPORT_INTERVAL_MS;
      return !this.#cancellation && !this.engine.isBroken;
    };
  }

  explain(error: unknown): unknown {
    const isOurs = error instanceof EditkitError || error instanceof TypeError;
    if (!isOurs) return this.engine.abandon(error);
    return this.#cancellation ? this.#cancellation.reason : error;
  }

  end(): void {
    const { engine } = this;
    engine.scratchUsed = this.#scratchBefore;
    engine.listener = this.#listenerBefore;
    engine.runningCalls--;
    if (engine.isBroken) return;
    for (const cleanup of this.#cleanups) cleanup();
    engine.dropIfLarge();
  }

  atEnd(cleanup: () => void): void {
    this.#cleanups.push(cleanup);
  }

  /** Memory until the call ends, aligned for anything. */
  room(size: number): number {
    const { engine } = this;
    const used = engine.scratchUsed;
    if (size < SCRATCH_BYTES - used) {
      engine.scratchUsed += (size + 7) & ~7;
      return engine.scratch + used;
    }
    const room = engine.allocate(size);
    this.atEnd(() => this.abi.editkit_js_free(room, size));
    return room;
  }

  check(status: number): void {
    if (status === 0) return;
    const names = Object.keys(this.given).join(", ");
    const isRefusal = ["UNSUPPORTED", "INVALID_ARGUMENT"].includes(STATUSES[status] ?? "");
    throw this.engine.error(status, isRefusal && names ? ` (options: ${names})` : "");
  }

  /** What a function returned that gives a distance or `-status`. */
  distance(returned: number | bigint): number {
    const distance = Number(returned);
    if (distance < 0) this.check(-distance);
    return exact(distance);
  }

  size(at: number): number {
    return this.engine.view.getUint32(at, true);
  }

  uint64(at: number): number {
    return exact(this.size(at) + this.size(at + 4) * 2 ** 32);
  }

  double(at: number): number {
    return this.engine.view.getFloat64(at, true);
  }

  /** The handle that `make` writes to its argument. It is freed when the call ends. */
  handle(type: Collection | "list", make: (out: number) => number): number {
    const out = this.room(4);
    this.check(make(out));
    const handle = this.size(out);
    this.atEnd(() => this.abi[`editkit_${type}_free`](handle));
    return handle;
  }

  /** An object for each struct of a result, which are `stride` bytes apart. */
  collect<T>(type: Collection, handle: number, stride: number, read: (at: number) => T): T[] {
    const count = this.abi[`editkit_${type}_len`](handle) >>> 0;
    return objects(count, this.abi[`editkit_${type}_data`](handle) >>> 0, stride, read);
  }

  /** Copies `count` cells out of the core's memory. */
  cells<T>(type: CellType<T>, at: number, count: number): T {
    try {
      const { buffer } = this.engine.bytes;
      return new type(buffer.slice(at, at + count * type.BYTES_PER_ELEMENT));
    } catch (cause) {
      throw new EditkitError("OUT_OF_MEMORY", `no room for ${count} results`, { cause });
    }
  }

  /** Copies out cells of `uint64_t` as numbers. */
  wideCells(at: number, count: number): Float64Array {
    const cells = this.cells(Float64Array, at, count);
    for (let i = 0; i < count; i++) cells[i] = this.uint64(at + 8 * i);
    return cells;
  }
}

export interface CellType<T> {
  new (buffer: ArrayBuffer): T;
  readonly BYTES_PER_ELEMENT: number;
}

export function objects<T>(
  count: number,
  start: number,
  stride: number,
  read: (at: number) => T,
): T[] {
  if (count > MOST_OBJECTS) {
    throw new EditkitError("OUT_OF_MEMORY", `${count} results are more than ${MOST_OBJECTS}`);
  }
  const found: T[] = [];
  for (let i = 0; i < count; i++) found.push(read(start + i * stride));
  return found;
}

function exact(total: number): number {
  if (total > Number.MAX_SAFE_INTEGER) {
    throw new EditkitError("TOO_LONG", "the result is past 2^53 - 1, where numbers are inexact");
  }
  return total;
}
