import type { STATUSES } from "./abi.js";

/** A status of editkit.h without its prefix, or `CLOSED` for a `TextList` that is gone. */
export type ErrorCode = Exclude<(typeof STATUSES)[number], "OK"> | "CLOSED";

/** Every failure but an argument of the wrong type, which is a `TypeError`. */
export class EditkitError extends Error {
  override readonly name = "EditkitError";
  readonly code: ErrorCode;
  /** The text at fault: its index in a list, or 0 or 1 among the two texts of a call. */
  declare readonly item?: number;
  /** The first bad unit of that text. */
  declare readonly position?: number;

  constructor(
    code: ErrorCode,
    message: string,
    details: { item?: number; position?: number; cause?: unknown } = {},
  ) {
    super(message);
    this.code = code;
    Object.assign(this, details);
  }
}

export function invalid(message: string): EditkitError {
  return new EditkitError("INVALID_ARGUMENT", message);
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1).toLowerCase();
  return new TypeError(`${name} must be ${expected}, not ${type}`);
}

export function numberIn(name: string, value: unknown, least: number, most: number): number {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (!(least <= value && value <= most)) {
    throw invalid(`${name} must be from ${least} to ${most}, not ${value}`);
  }
  return value;
}

/** With `Infinity` for `most`, that passes too. */
export function wholeNumber(name: string, value: unknown, most: number, advice = ""): number {
  const number = numberIn(name, value, 0, most);
  if (number !== Math.floor(number)) {
    throw invalid(`${name} must be a whole number, not ${number}${advice}`);
  }
  return number;
}

export function choice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
  const chosen = choices.find((known) => known === value);
  if (chosen === undefined) {
    throw invalid(`${name} must be one of "${choices.join('", "')}", not "${value}"`);
  }
  return chosen;
}

export function flag(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw wrongType(name, "true or false", value);
  return value;
}

/** A copy of any iterable but a string, whose characters would pass for items. */
export function arrayOf(name: string, value: unknown): unknown[] {
  if (typeof value !== "object" || value === null || !(Symbol.iterator in value)) {
    throw wrongType(name, "an array or another iterable", value);
  }
  return Array.from(value as Iterable<unknown>);
}
