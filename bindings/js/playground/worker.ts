// All calls of the library run here, so that the page answers keys while they last.

import { EditkitError, type Scorer, align, distance, joinSimilar, similarity } from "editkit";

import { columnsOf, shortened } from "./columns.js";
import type { Job, ListsJob, Matches, PairJob, Reply } from "./messages.js";
import { SCORERS } from "./messages.js";
import { tableOf } from "./table.js";

/** Longer texts are scored only by the chosen scorer. */
const LONGEST_FOR_ALL_SCORERS = 5000;
const MOST_ROWS = 200;

function reply(message: Reply): void {
  postMessage(message);
}

function progress(done: number, total: number): void {
  reply({ type: "progress", share: done / total });
}

/** The library's message, as a sentence. */
function reasonFor(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;
}

/** The result, or the library's reason for having none. */
function orReason<T>(call: () => T): T | string {
  try {
    return call();
  } catch (error) {
    if (error instanceof EditkitError) return reasonFor(error);
    throw error;
  }
}

function compare({ a, b, options }: PairJob): void {
  const script = align(a, b, { ...options, progress });
  const changesDistance = Object.keys(options).some((name) => name !== "scorer");
  const chosen = orReason(() => similarity(a, b, { ...options, progress }));
  const alignment = {
    distance: script.cost,
    similarity: typeof chosen === "number" ? chosen : undefined,
    plain: changesDistance ? distance(a, b, { progress }) : undefined,
    counts: script.counts,
    ...columnsOf(a, b, script.edits, options),
  };
  reply({ type: "alignment", alignment });
  reply({ type: "table", table: orReason(() => tableOf(a, b, script.edits, options)) });

  const score = (scorer: Scorer): number | string => {
    if (scorer !== "edits" && options.span) return "Only “edits” scores a part of the second text.";
    if (scorer === (options.scorer ?? "edits")) return chosen;
    if (a.length + b.length > LONGEST_FOR_ALL_SCORERS) return "Choose it to score so long a text.";
    return orReason(() => similarity(a, b, { ...options, scorer }));
  };
  reply({ type: "scores", scores: SCORERS.map((scorer) => [scorer, score(scorer)]) });
}

function match({ queries, items, k, minSimilarity, options }: ListsJob): void {
  const started = performance.now();
  const found = joinSimilar(queries, items, { ...options, k, minSimilarity, progress });
  const milliseconds = performance.now() - started;

  const rows: Matches["rows"] = [];
  for (const [index, text] of queries.slice(0, MOST_ROWS).entries()) {
    const query = shortened(text);
    const own = found.slice(0, MOST_ROWS).filter((one) => one.query === index);
    if (own.length === 0) rows.push({ query });
    for (const { item, similarity, distance } of own) {
      const text = shortened(items[item] ?? "");
      rows.push({ query, match: { item: text, lines: [index, item], similarity, distance } });
    }
  }
  const matched = new Set(found.map((one) => one.query)).size;
  const shown = rows.slice(0, MOST_ROWS);
  const rowsLeftOut = found.length + queries.length - matched - shown.length;
  const matches = { queries: queries.length, matched, milliseconds, rows: shown, rowsLeftOut };
  reply({ type: "matches", matches });
}

addEventListener("message", ({ data: job }: MessageEvent<Job>) => {
  try {
    if (job.mode === "pair") compare(job);
    else match(job);
    reply({ type: "end" });
  } catch (error) {
    reply({ type: "end", error: reasonFor(error) });
  }
});
