// The core's configs. The latest ones are kept and the others freed, so a caller frees none.

import { METRICS, SCORERS, SIZE_MAX, SPANS } from "./abi.js";
import type { Call } from "./call.js";
import type { Engine } from "./engine.js";
import { invalid, wholeNumber } from "./errors.js";
import type { Settings } from "./options.js";
import { type Kind, Vocabulary, Writer, encodingOf, rulesOf, sift } from "./texts.js";

const MOST_KEPT = 64;

/** The handles for one set of settings, without and with the progress callback. */
type Handles = [Partial<Record<Kind, number>>, Partial<Record<Kind, number>>];

interface Kept {
  /** The one that was used longest ago comes first. */
  readonly handles: Map<Settings, Handles>;
  latest?: Settings;
}

const keptIn = new WeakMap<Engine, Kept>();

/** A config that lives at least until the call ends. */
export function configFor(call: Call, kind: Kind, settings: Settings): number {
  call.given = settings;
  let kept = keptIn.get(call.engine);
  if (!kept) keptIn.set(call.engine, (kept = { handles: new Map() }));
  const handles = kept.handles.get(settings) ?? [{}, {}];
  if (kept.latest !== settings) {
    kept.latest = settings;
    kept.handles.delete(settings);
    kept.handles.set(settings, handles);
    // A call that waits for its progress callback may be using any of them.
    if (call.engine.runningCalls === 1 && kept.handles.size > MOST_KEPT) evict(call, kept);
  }
  return (handles[call.isWatched ? 1 : 0][kind] ??= build(call, kind, settings));
}

function evict(call: Call, { handles }: Kept): void {
  for (const [settings, both] of handles) {
    if (handles.size <= MOST_KEPT) return;
    handles.delete(settings);
    for (const config of both.flatMap(Object.values) as number[]) {
      call.abi.editkit_config_free(config);
    }
  }
}

function build(call: Call, kind: Kind, settings: Settings): number {
  refuseClashes(kind, settings);
  const config = call.engine.newConfig(encodingOf(kind, settings));
  let isBuilt = false;
  call.atEnd(() => {
    if (!isBuilt) call.abi.editkit_config_free(config);
  });
  if (call.isWatched) call.check(call.abi.editkit_js_watch(config));
  setPlainValues(call, config, settings);
  setSymbolCosts(call, config, kind, settings);
  countWords(call, config, kind, settings);
  isBuilt = true;
  return config;
}

/** The core refuses some of these too, but its status does not say why. */
function refuseClashes(kind: Kind, settings: Settings): void {
  if (settings.graphemes && (settings.words || settings.cjkWords)) {
    throw invalid("words and graphemes cannot both be the symbols");
  }
  if (settings.keyboard !== undefined && settings.keyboardCost === undefined) {
    throw invalid("keyboard needs keyboardCost");
  }
  if (kind === "tokens" && (settings.iupac || settings.keyboardCost !== undefined)) {
    throw invalid("tokens are no keys and no nucleotides");
  }
}

function setPlainValues(call: Call, config: number, settings: Settings): void {
  const { abi } = call;
  const { metric, scorer, span, prefixWeight, gapOpen, maxLength } = settings;
  const costs = [settings.insert, settings.delete, settings.substitute, settings.transpose];
  call.check(abi.editkit_config_set_costs(config, ...costs.map((cost) => cost ?? 1)));
  call.check(abi.editkit_config_set_text_rules(config, rulesOf(settings)));
  if (metric) call.check(abi.editkit_config_set_metric(config, METRICS.indexOf(metric)));
  if (scorer) call.check(abi.editkit_config_set_scorer(config, SCORERS.indexOf(scorer)));
  if (scorer === "names") call.check(abi.editkit_config_set_counting_items(config, 1));
  if (span) call.check(abi.editkit_config_set_span(config, SPANS.indexOf(span)));
  if (gapOpen) call.check(abi.editkit_config_set_gap_open(config, ...gapOpen));
  if (prefixWeight !== undefined) {
    call.check(abi.editkit_config_set_prefix_weight(config, prefixWeight));
  }
  if (maxLength !== undefined) call.check(abi.editkit_config_set_max_length(config, maxLength));
}

/** The caller's own entries come last, and so overrule the ready-made tables. */
function setSymbolCosts(call: Call, config: number, kind: Kind, settings: Settings): void {
  const { abi } = call;
  if (settings.iupac) call.check(abi.editkit_config_set_iupac_costs(config));
  if (settings.keyboardCost !== undefined) {
    const rows = new TextEncoder().encode(settings.keyboard);
    const at = call.room(rows.length);
    call.engine.bytes.set(rows, at);
    call.check(
      abi.editkit_config_set_keyboard_costs(config, at, rows.length, settings.keyboardCost),
    );
  }
  const vocabulary = kind === "tokens" ? new Vocabulary(settings) : undefined;
  for (const { kind: edit, symbols, cost } of settings.symbolCosts ?? []) {
    const numbers = symbols.map((symbol) => vocabulary?.id(symbol) ?? numberOf(symbol));
    call.check(abi[`editkit_config_set_${edit}_cost`](config, ...numbers, cost));
  }
}

export function numberOf(symbol: unknown): number {
  if (typeof symbol !== "string") return wholeNumber("a symbol", symbol, SIZE_MAX);
  if (Array.from(symbol).length !== 1) throw invalid(`"${symbol}" is not one code point`);
  return symbol.codePointAt(0) ?? 0;
}

function countWords(call: Call, config: number, kind: Kind, settings: Settings): void {
  if (!settings.countWords) return;
  const texts = sift(settings.countWords, "countWords", false);
  if (kind === "tokens" || (texts.kind ?? kind) !== kind) {
    throw new TypeError("countWords must be of the type of the texts, and no tokens");
  }
  const writer = new Writer(call, kind, settings);
  const list = call.handle("list", (out) => writer.list(config, texts, out));
  call.check(call.abi.editkit_config_count_words(config, list));
}
