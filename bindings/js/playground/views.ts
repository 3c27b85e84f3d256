// Results as elements. Text enters the page only as text nodes, never as markup.

import type { Counts, EditKind, Scorer } from "editkit";

import type { Alignment, Matches, Table } from "./messages.js";

type Child = Node | string;

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const SIGNS: Record<EditKind, string> = {
  keep: "|",
  substitute: "≠",
  insert: "+",
  delete: "−",
  transpose: "⇄",
  skip: "·",
};

const COUNTED: [keyof Counts, EditKind, string][] = [
  ["kept", "keep", "kept"],
  ["substituted", "substitute", "substituted"],
  ["inserted", "insert", "inserted"],
  ["deleted", "delete", "deleted"],
  ["transposed", "transpose", "swapped"],
];

/** With more columns than this they are drawn small. */
const MOST_LARGE_COLUMNS = 60;

const whole = (number: number): string => number.toLocaleString("en");

/** Gives a face to a symbol that has none. */
function visible(symbol: string): string {
  if (symbol === " ") return "␣";
  if (symbol === "\t") return "⇥";
  if (/^\r?\n$/.test(symbol)) return "↵";
  if (/^[\p{Cc}\p{Cf}]$/u.test(symbol)) {
    return `U+${(symbol.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  }
  return /^\p{M}/u.test(symbol) ? `◌${symbol}` : symbol;
}

export function note(text: string): Node {
  return element("p", { class: "note" }, text);
}

function figure(value: string, meaning: string): Node {
  return element("span", { class: "figure" }, element("b", {}, value), ` ${meaning} `);
}

function scoreBar(score: number): Node {
  const track = element("span", { class: "track" });
  track.style.setProperty("--share", `${100 * score}%`);
  return element("span", { class: "score" }, track, element("b", {}, score.toFixed(3)));
}

export function summaryView({ distance, similarity, plain, counts }: Alignment): Child[] {
  const chips = COUNTED.filter(([name]) => counts[name] > 0).map(([name, kind, word]) =>
    element("span", { class: kind }, `${whole(counts[name])} ${word} `),
  );
  const isChanged = plain !== undefined && plain !== distance;
  return [
    figure(whole(distance), isChanged ? `distance (${whole(plain)} by default)` : "distance"),
    figure(similarity?.toFixed(3) ?? "–", "similarity"),
    element("span", { class: "counts" }, ...chips),
  ];
}

export function alignmentView({ columns, editsLeftOut }: Alignment): Child[] {
  const drawn = columns.map(({ kind, a, b }) =>
    element(
      "span",
      { class: `column ${kind}`, title: kind },
      element("bdi", {}, kind === "keep" && a === " " ? a : visible(a)),
      element("small", {}, SIGNS[kind]),
      element("bdi", {}, kind === "keep" && b === " " ? b : visible(b)),
    ),
  );
  const size = columns.length > MOST_LARGE_COLUMNS ? "many" : "";
  const box = { class: `columns scroll ${size}`, tabindex: "0", role: "group" };
  return [
    element("div", { ...box, "aria-label": "The first text above the second" }, ...drawn),
    editsLeftOut > 0 ? note(`${whole(editsLeftOut)} more edits follow.`) : "",
  ];
}

export function tableView(table: Table | string): Child[] {
  if (typeof table === "string") return [note(table)];
  const heading = (scope: string, label = ""): Node =>
    element("th", { scope }, element("bdi", {}, visible(label)));
  const labels = ["", "", ...table.columnLabels].map((label) => heading("col", label));
  const rows = table.cells.map((cells, row) => {
    const drawn = cells.map((cell, column) => {
      const kind = table.path.get(`${row},${column}`);
      return element("td", kind ? { class: kind, title: kind } : {}, String(cell));
    });
    return element("tr", {}, heading("row", table.rowLabels[row - 1]), ...drawn);
  });
  return [
    element("table", {}, element("tr", {}, ...labels), ...rows),
    note("Each cell is the distance between the starts of the two texts, up to there."),
  ];
}

export function scoresView(scores: [Scorer, number | string][], chosen: Scorer): Child[] {
  const rows = scores.map(([scorer, score]) =>
    element(
      "tr",
      scorer === chosen ? { class: "chosen" } : {},
      element(
        "th",
        { scope: "row" },
        element("button", { value: scorer, "aria-pressed": String(scorer === chosen) }, scorer),
      ),
      typeof score === "string"
        ? element("td", { title: score }, "–")
        : element("td", {}, scoreBar(score)),
    ),
  );
  const reasons = new Set(scores.map(([, score]) => score).filter((s) => typeof s === "string"));
  return [element("table", {}, ...rows), ...[...reasons].map((reason) => note(`– ${reason}`))];
}

/** Code, with its strings, comments and numbers marked. */
export function codeView(code: string): Child[] {
  return code.split(/("(?:[^"\\]|\\.)*"|^(?:\/\/|# ).*|\b\d[\d.]*\b)/m).map((part, at) => {
    if (at % 2 === 0) return part;
    const kind = part.startsWith('"') ? "string" : /^\d/.test(part) ? "number" : "comment";
    return element("span", { class: kind }, part);
  });
}

export function foundView({ queries, matched, milliseconds }: Matches): Child[] {
  return [
    figure(whole(matched), `of ${whole(queries)} lines matched`),
    element("span", { class: "figure" }, `in ${whole(Math.ceil(milliseconds))} ms`),
  ];
}

export function matchesView({ rows, rowsLeftOut }: Matches): Child[] {
  const titles = ["Looked for", "Found", "Similarity", "Distance"];
  const head = element("tr", {}, ...titles.map((title) => element("th", { scope: "col" }, title)));
  const drawn = rows.map(({ query, match }) => {
    const opener = (text: string, lines: number[]): Node =>
      element(
        "button",
        { value: lines.join(), title: "Align these two" },
        element("bdi", {}, text),
      );
    const cells = match
      ? [opener(match.item, match.lines), scoreBar(match.similarity), whole(match.distance)]
      : [element("i", {}, "no match"), "", ""];
    const all = [element("bdi", {}, query), ...cells];
    return element("tr", {}, ...all.map((cell) => element("td", {}, cell)));
  });
  return [
    element("table", {}, head, ...drawn),
    rowsLeftOut > 0 ? note(`${whole(rowsLeftOut)} more rows follow.`) : "",
  ];
}
