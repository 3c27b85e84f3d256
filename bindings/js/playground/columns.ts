// A script as columns to draw.

import type { Edit } from "editkit";

import type { Alignment, Chosen, Column } from "./messages.js";

const MOST_COLUMNS = 1200;
/** Of an edit with more than three times so many units, only so many are shown at each end. */
const END_UNITS = 30;

const graphemes = new Intl.Segmenter();

function pieces(text: string, { words, cjkWords }: Chosen): string[] {
  const han = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[^\s\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]+/gu;
  if (words || cjkWords) return text.match(cjkWords ? han : /\S+/g) ?? [];
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

/** The two ends of a text, without half a surrogate pair at either cut. */
function ends(text: string): [string, string] {
  if (text.length <= 2 * END_UNITS) return [text, ""];
  const head = text.slice(0, END_UNITS).replace(/[\ud800-\udbff]$/, "");
  return [head, text.slice(-END_UNITS).replace(/^[\udc00-\udfff]/, "")];
}

export function shortened(text: string): string {
  return text.length > 3 * END_UNITS ? ends(text).join(" … ") : text;
}

/** One column for each symbol, where the symbols of the two sides pair off. */
function split({ kind, a, b }: Column, options: Chosen): Column[] {
  const [upper, lower] = [pieces(a, options), pieces(b, options)];
  const pairOff = upper.length === lower.length || upper.length * lower.length === 0;
  if (kind === "transpose" || !pairOff) return [{ kind, a, b }];
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    return { kind, a: upper[at] ?? "", b: lower[at] ?? "" };
  });
}

export function columnsOf(
  wholeA: string,
  wholeB: string,
  edits: readonly Edit[],
  options: Chosen,
): Pick<Alignment, "columns" | "editsLeftOut"> {
  const columns: Column[] = [];
  let shown = 0;
  for (const { kind, aStart, aEnd, bStart, bEnd } of edits) {
    if (columns.length >= MOST_COLUMNS) break;
    shown++;
    const [a, b] = [wholeA.slice(aStart, aEnd), wholeB.slice(bStart, bEnd)];
    if (Math.max(a.length, b.length) <= 3 * END_UNITS) {
      columns.push(...split({ kind, a, b }, options));
      continue;
    }
    const [[aHead, aTail], [bHead, bTail]] = [ends(a), ends(b)];
    columns.push(
      ...split({ kind, a: aHead, b: bHead }, options),
      { kind, a: aTail && " … ", b: bTail && " … " },
      ...split({ kind, a: aTail, b: bTail }, options),
    );
  }
  return { columns, editsLeftOut: edits.slice(shown).filter(({ kind }) => kind !== "keep").length };
}
