// Reads the controls, hands the job to the worker, and shows what comes back.

import { LANGUAGES, type Language, codeFor } from "./code.js";
import { EXAMPLES, type Example } from "./examples.js";
import { type Chosen, type Job, type Reply, SCORERS } from "./messages.js";
import { Runner } from "./runner.js";
import * as views from "./views.js";

type Mode = Job["mode"];
type Control = HTMLInputElement | HTMLSelectElement;

function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

const box = (id: string): HTMLElement => byId(id, HTMLElement);
const area = (id: string): HTMLTextAreaElement => byId(id, HTMLTextAreaElement);
const form = byId("settings", HTMLFormElement);
const progress = byId("progress", HTMLProgressElement);
const control = (name: string): Control => form.elements.namedItem(name) as Control;
const AREAS = { pair: [area("a"), area("b")], lists: [area("queries"), area("items")] } as const;
const RESULTS = ["summary", "alignment", "table", "scores", "found", "matches"];

function picked(group: string): string {
  return box(group).querySelector<HTMLInputElement>(":checked")?.value ?? "";
}

/** The controls that are not at their defaults, as the library's options. */
function chosenOptions(): Chosen {
  const options: Record<string, unknown> = {};
  for (const field of form.querySelectorAll<Control>("input, select")) {
    const { name, value } = field;
    if (field instanceof HTMLSelectElement) {
      if (field.selectedIndex === 0) continue;
      if (name === "unit") options[value] = true;
      else options[name] = value;
    } else if (field.type === "checkbox") {
      if (field.checked) options[name] = true;
    } else if (!["k", "minSimilarity"].includes(name) && numberIn(name) !== +field.defaultValue) {
      options[name] = numberIn(name);
    }
  }
  return options;
}

/** An empty field stands for its default. */
function numberIn(name: string): number {
  const field = control(name) as HTMLInputElement;
  return Number(field.value || field.defaultValue);
}

function currentJob(): Job {
  const options = chosenOptions();
  if (picked("modes") === "pair") {
    return { mode: "pair", a: AREAS.pair[0].value, b: AREAS.pair[1].value, options };
  }
  const lines = ({ value }: HTMLTextAreaElement): string[] =>
    value.split("\n").filter((line) => line.trim() !== "");
  const [queries, items] = [lines(AREAS.lists[0]), lines(AREAS.lists[1])];
  const limits = { k: numberIn("k"), minSimilarity: numberIn("minSimilarity") };
  return { mode: "lists", queries, items, ...limits, options };
}

function show(reply: Reply): void {
  switch (reply.type) {
    case "progress":
      progress.hidden = false;
      progress.value = reply.share;
      break;
    case "alignment":
      box("summary").replaceChildren(...views.summaryView(reply.alignment));
      box("alignment").replaceChildren(...views.alignmentView(reply.alignment));
      break;
    case "table":
      box("table").replaceChildren(...views.tableView(reply.table));
      break;
    case "scores": {
      const hadFocus = box("scores").contains(document.activeElement);
      const chosen = chosenOptions().scorer ?? "edits";
      box("scores").replaceChildren(...views.scoresView(reply.scores, chosen));
      if (hadFocus) box("scores").querySelector<HTMLElement>(".chosen button")?.focus();
      break;
    }
    case "matches":
      box("found").replaceChildren(...views.foundView(reply.matches));
      box("matches").replaceChildren(...views.matchesView(reply.matches));
      break;
    case "end":
      progress.hidden = true;
      box("results").ariaBusy = "false";
      box("error").hidden = reply.error === undefined;
      if (reply.error === undefined) break;
      box("error").textContent = reply.error;
      for (const id of RESULTS) box(id).replaceChildren();
  }
}

const runner = new Runner(show);

function showCode(job: Job): void {
  box("code").replaceChildren(...views.codeView(codeFor(picked("languages") as Language, job)));
  box("copy").textContent = "Copy";
}

function update(): void {
  const job = currentJob();
  const changed = Object.keys(job.options).length;
  box("changed").textContent = changed > 0 ? `${changed} changed` : "";
  box("results").ariaBusy = "true";
  runner.submit(job);
  showCode(job);
}

function load(mode: Mode, { texts, settings }: Example): void {
  [AREAS[mode][0].value, AREAS[mode][1].value] = texts;
  form.reset();
  for (const [name, value] of Object.entries(settings)) {
    Object.assign(control(name), typeof value === "string" ? { value } : { checked: value });
  }
  update();
}

/** Each mode keeps its own settings, and starts with its first example. */
const left = new Map<Mode, Example["settings"]>();

function enter(mode: Mode): void {
  for (const part of document.querySelectorAll<HTMLElement>("[data-mode]")) {
    part.hidden = part.dataset.mode !== mode;
  }
  const buttons = EXAMPLES[mode].map((example) => {
    const button = views.element("button", { type: "button" }, example.title);
    button.onclick = () => {
      load(mode, example);
    };
    return button;
  });
  box("examples").replaceChildren(...buttons);
  const settings = left.get(mode);
  const [first, second] = AREAS[mode];
  if (settings) load(mode, { title: "", texts: [first.value, second.value], settings });
  else buttons[0]?.click();
}

function formValues(): Example["settings"] {
  const fields = [...form.querySelectorAll<HTMLInputElement>("input, select")];
  const values = fields.map(({ name, type, checked, value }) => {
    return [name, type === "checkbox" ? checked : value] as const;
  });
  return Object.fromEntries(values);
}

function switchMode(): void {
  const mode = picked("modes") as Mode;
  left.set(mode === "pair" ? "lists" : "pair", formValues());
  enter(mode);
}

/** Shows how a match aligns, under the settings that found it. */
function openMatch(lines: string): void {
  const job = currentJob();
  if (job.mode !== "lists") return;
  const [query = 0, item = 0] = lines.split(",").map(Number);
  [AREAS.pair[0].value, AREAS.pair[1].value] = [job.queries[query] ?? "", job.items[item] ?? ""];
  left.set("pair", formValues());
  const radio = byId("pair", HTMLInputElement);
  radio.click();
  radio.focus();
}

/** Hands `act` the value of any button that is pressed in a box. */
function onButton(id: string, act: (value: string) => void): void {
  box(id).onclick = ({ target }) => {
    const button = target instanceof Element && target.closest("button");
    if (button) act(button.value);
  };
}

async function copyCode(): Promise<void> {
  try {
    await navigator.clipboard.writeText(box("code").textContent);
    box("copy").textContent = "Copied";
  } catch {
    getSelection()?.selectAllChildren(box("code"));
    box("copy").textContent = "Selected";
  }
}

control("scorer").append(...SCORERS.map((scorer) => new Option(scorer)));
for (const [index, language] of LANGUAGES.entries()) {
  const radio = views.element("input", { type: "radio", name: "language", value: language });
  radio.checked = index === 0;
  box("languages").append(views.element("label", {}, radio, language));
}
byId("panel", HTMLDetailsElement).open = matchMedia("(width >= 800px)").matches;

box("inputs").oninput = form.oninput = update;
box("modes").onchange = switchMode;
box("copy").onclick = copyCode;
onButton("matches", openMatch);
onButton("scores", (scorer) => {
  control("scorer").value = scorer;
  update();
});
box("languages").onchange = () => {
  showCode(currentJob());
};
box("defaults").onclick = () => {
  form.reset();
  update();
};
form.onsubmit = (event) => {
  event.preventDefault();
};
enter(picked("modes") as Mode);
