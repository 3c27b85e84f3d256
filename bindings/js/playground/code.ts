// The page's call as a whole program in each language.

import type { Chosen, Job } from "./messages.js";

/** Longer input is cut in the code, which is there to be read. */
const MOST_CODE_POINTS = 80;
const MOST_ITEMS = 8;

const RULES = [
  "ignoreCase",
  "ignoreAccents",
  "ignorePunctuation",
  "ignoreInvisible",
  "graphemes",
  "words",
  "cjkWords",
] as const;

// Names are written in snake case, or in camel case, and take each language's form from there.
const snake = (name: string): string => name.replace(/(?<=[a-z])[A-Z]/g, "_$&").toLowerCase();
const upper = (name: string): string => snake(name).toUpperCase();
const pascal = (name: string): string =>
  snake(name).replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());
const goName = (name: string): string => pascal(name).replace(/^(Osa|Nfk?c|Cjk)/, upper);

type Escape = (code: number) => string;
const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, "0");
const octal: Escape = (code) => `\\${code.toString(8).padStart(3, "0")}`;
const braced: Escape = (code) => `\\u{${hex(code, 1)}}`;
const unicode: Escape = (code) => `\\u${hex(code, 4)}`;
/** C's `\u` stops short of the control characters, and Java reads its own before it parses. */
const cEscape: Escape = (code) =>
  code < 0x80 ? octal(code) : code < 0xa0 ? octal(0xc2) + octal(code) : unicode(code);
const javaEscape: Escape = (code) => (code < 0x80 ? octal(code) : unicode(code));

function literal(text: string, escape: Escape): string {
  const short: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t" };
  const kept = Array.from(text.slice(0, 2 * MOST_CODE_POINTS)).slice(0, MOST_CODE_POINTS);
  const escaped = kept
    .join("")
    .replace(/\p{Cs}/gu, "\ufffd")
    .replace(
      /["\\\p{Cc}\p{Bidi_Control}\u00ad\u200b\u2028\u2029\ufeff]/gu,
      (character) => short[character] ?? escape(character.charCodeAt(0)),
    )
    // In C and C++, two question marks may start a trigraph.
    .replace(/(?<=\?)\?/g, escape === cEscape ? "\\?" : "?");
  return `"${escaped}${kept.join("").length < text.length ? "…" : ""}"`;
}

/** What the templates need of a job. `a` and `b` are two literals, or two runs of them. */
interface Parts {
  isPair: boolean;
  a: string;
  b: string;
  k: number;
  least: string;
  options: Chosen;
  rules: string[];
  costs: number[] | undefined;
}

function partsOf(job: Job, escape: Escape): Parts {
  const { options } = job;
  const rules = [options.normalize ?? [], RULES.filter((rule) => options[rule])].flat();
  const given = [options.insert, options.delete, options.substitute, options.transpose];
  const costs = given.some((cost) => cost !== undefined) ? given.map((c) => c ?? 1) : undefined;
  const run = (texts: string[]): string =>
    (texts.length > 0 ? texts.slice(0, MOST_ITEMS) : [""])
      .map((text) => literal(text, escape))
      .join(", ");
  const shared = { options, rules, costs };
  if (job.mode === "pair") {
    return { ...shared, isPair: true, a: run([job.a]), b: run([job.b]), k: 1, least: "0.0" };
  }
  const least = String(job.minSimilarity).replace(/^\d+$/, "$&.0");
  return { ...shared, isPair: false, a: run(job.queries), b: run(job.items), k: job.k, least };
}

/** Joins the lines that apply. */
function lines(...all: (string | false | 0 | undefined | string[])[]): string {
  return all
    .flat()
    .filter((line) => typeof line === "string")
    .join("\n");
}

function javascript({ isPair, a, b, k, least, options }: Parts): string {
  const given = Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const [shared, spread] = given.length > 0 ? [", options", "...options, "] : ["", ""];
  return lines(
    `import { ${isPair ? "distance, similarity" : "joinSimilar"} } from "editkit";`,
    "",
    isPair ? `const a = ${a}, b = ${b};` : [`const queries = [${a}];`, `const items = [${b}];`],
    given.length > 0 && `const options = { ${given.join(", ")} };`,
    isPair
      ? `console.log(distance(a, b${shared}), similarity(a, b${shared}));`
      : [
          `const matches = joinSimilar(queries, items, { ${spread}k: ${k}, minSimilarity: ${least} });`,
          "for (const match of matches) {",
          "  console.log(queries[match.query], items[match.item], match.similarity);",
          "}",
        ],
  );
}

function python({ isPair, a, b, k, least, options }: Parts): string {
  const given = Object.entries(options).map(
    ([name, value]) => `${snake(name)}=${value === true ? "True" : JSON.stringify(value)}`,
  );
  const shared = given.length > 0 ? ", config=config" : "";
  return lines(
    "import editkit",
    "",
    isPair ? `a, b = ${a}, ${b}` : [`queries = [${a}]`, `items = [${b}]`],
    given.length > 0 && `config = editkit.Config(${given.join(", ")})`,
    isPair
      ? `print(editkit.distance(a, b${shared}), editkit.similarity(a, b${shared}))`
      : [
          `for match in editkit.join_similar(queries, items, k=${k}, min_similarity=${least}${shared}):`,
          '    print(queries[match["query"]], items[match["item"]], match["similarity"])',
        ],
  );
}

function c({ isPair, a, b, k, least, options, rules, costs }: Parts): string {
  const { metric, span, scorer, gapOpen } = options;
  const set = (name: string, value: string): string =>
    `  editkit_config_set_${name}(config, ${value});`;
  const list = (name: string, texts: string): string =>
    `  if (editkit_list_new(config, ${texts}, NULL, sizeof ${texts} / sizeof *${texts}, &${name}, NULL)) return 1;`;
  return lines(
    ["#include <editkit.h>", "#include <stdio.h>", "#include <string.h>", "", "int main(void) {"],
    "  editkit_config *config = editkit_config_new();",
    metric && set("metric", `EDITKIT_METRIC_${upper(metric)}`),
    costs && set("costs", costs.join(", ")),
    gapOpen && set("gap_open", `${gapOpen}, ${gapOpen}`),
    span && set("span", `EDITKIT_SPAN_${upper(span)}`),
    rules.length > 0 && set("text_rules", rules.map((r) => `EDITKIT_TEXT_${upper(r)}`).join(" | ")),
    scorer && set("scorer", `EDITKIT_SCORER_${upper(scorer)}`),
    !isPair && scorer === "names" && set("counting_items", "1"),
    isPair
      ? [
          `  const char *a = ${a}, *b = ${b};`,
          "  uint64_t distance = editkit_distance(config, a, strlen(a), b, strlen(b), EDITKIT_NO_MAX);",
          "  double similarity;",
          "  if (editkit_status_of(distance)) return 1;",
          "  if (editkit_similarity(config, a, strlen(a), b, strlen(b), 0, &similarity)) return 1;",
          '  printf("%llu %f\\n", (unsigned long long)distance, similarity);',
        ]
      : [
          `  const char *queries[] = {${a}};`,
          `  const char *items[] = {${b}};`,
          "  editkit_list *left, *right;",
          "  editkit_matches *matches;",
          list("left", "queries"),
          list("right", "items"),
          `  if (editkit_join_similar(config, right, left, ${k}, ${least}, &matches)) return 1;`,
          "  for (size_t i = 0; i < editkit_matches_len(matches); i++) {",
          "    editkit_match match = editkit_matches_data(matches)[i];",
          '    printf("%s %s %f\\n", queries[match.query], items[match.item], match.similarity);',
          "  }",
          "  editkit_matches_free(matches);",
          "  editkit_list_free(left);",
          "  editkit_list_free(right);",
        ],
    ["  editkit_config_free(config);", "}"],
  );
}

function cpp({ isPair, a, b, k, least, options, rules, costs }: Parts): string {
  const { metric, span, scorer, gapOpen } = options;
  const flags = rules.map((rule) => `editkit::TextRules::${snake(rule)}`);
  return lines(
    ["#include <editkit.hpp>", "#include <iostream>", "", "int main() {"],
    "  editkit::Config config;",
    metric && `  config.metric(editkit::Metric::${metric});`,
    costs && `  config.costs(${costs.join(", ")});`,
    gapOpen && `  config.gap_open(${gapOpen}, ${gapOpen});`,
    span && `  config.span(editkit::Span::${span});`,
    flags.length > 0 && `  config.text_rules(${flags.join(" | ")});`,
    scorer && `  config.scorer(editkit::Scorer::${scorer});`,
    isPair
      ? [
          `  const std::string a = ${a}, b = ${b};`,
          "  std::cout << editkit::distance(a, b, config) << ' ' << editkit::similarity(a, b, config) << '\\n';",
        ]
      : [
          `  const std::vector<std::string> queries = {${a}};`,
          `  const std::vector<std::string> items = {${b}};`,
          "  const editkit::List left(queries, config), right(items, config);",
          `  for (const auto &match : editkit::join_similar(right, left, config, ${k}, ${least})) {`,
          "    std::cout << queries[match.query] << ' ' << items[match.item] << ' ' << match.similarity << '\\n';",
          "  }",
        ],
    "}",
  );
}

function java({ isPair, a, b, k, least, options, rules, costs }: Parts): string {
  const { metric, span, scorer, gapOpen } = options;
  const long = (cost: number): string => (cost < 2 ** 31 ? String(cost) : `${cost}L`);
  const settings = [
    metric && `.metric(Metric.${upper(metric)})`,
    costs && `.costs(${costs.map(long).join(", ")})`,
    gapOpen && `.gapOpen(${long(gapOpen)}, ${long(gapOpen)})`,
    span && `.span(Span.${upper(span)})`,
    rules.length > 0 && `.textRules(${rules.map((rule) => `TextRule.${upper(rule)}`).join(", ")})`,
    scorer && `.scorer(Scorer.${upper(scorer)})`,
  ].filter(Boolean);
  const builder = `    var settings = ${["Comparer.builder()", ...settings].join("\n        ")};`;
  return lines(
    ["import editkit.*;", ...(isPair ? [] : ["import java.util.List;"]), ""],
    ["public class Main {", "  public static void main(String[] args) {", builder],
    isPair
      ? [
          `    String a = ${a}, b = ${b};`,
          "    try (var comparer = settings.build()) {",
          '      System.out.println(comparer.distance(a, b) + " " + comparer.similarity(a, b));',
        ]
      : [
          `    var queries = List.of(${a});`,
          `    var items = List.of(${b});`,
          "    try (var comparer = settings.build();",
          "        var left = comparer.list(queries);",
          "        var right = comparer.list(items)) {",
          `      for (Match match : comparer.joinSimilar(right, left, Keep.best(${k}), ${least})) {`,
          "        System.out.println(",
          '            queries.get(match.query()) + " " + items.get(match.item()) + " " + match.similarity());',
          "      }",
        ],
    ["    }", "  }", "}"],
  );
}

/** The four costs as the fields of a struct. */
function costFields(costs: number[], form: (name: string) => string): string {
  const names = ["insert", "delete", "substitute", "transpose"];
  return names.map((name, at) => `${form(name)}: ${costs[at] ?? 1}`).join(", ");
}

function go({ isPair, a, b, k, least, options, rules, costs }: Parts): string {
  const { metric, span, scorer, gapOpen } = options;
  const flags = rules.map((rule) => `editkit.${goName(rule)}`);
  return lines(
    ["package main", "", "import (", '\t"context"', '\t"editkit"', '\t"fmt"', ")", ""],
    ["func main() {", "\tctx := context.Background()", "\tvar options editkit.Options"],
    metric && `\toptions.Metric = editkit.${goName(metric)}`,
    costs && `\toptions.Costs = &editkit.Costs{${costFields(costs, pascal)}}`,
    gapOpen && `\toptions.GapOpen = editkit.GapOpen{Insert: ${gapOpen}, Delete: ${gapOpen}}`,
    span && `\toptions.Span = editkit.${goName(span)}`,
    flags.length > 0 && `\toptions.TextRules = ${flags.join(" | ")}`,
    scorer && `\toptions.Scorer = editkit.${goName(scorer)}`,
    ["\tc := must(editkit.New[string](options))", "\tdefer c.Close()"],
    isPair
      ? [
          `\ta, b := ${a}, ${b}`,
          "\tfmt.Println(must(c.Distance(ctx, a, b, editkit.NoMax)), must(c.Similarity(ctx, a, b, 0)))",
        ]
      : [
          `\tqueries := []string{${a}}`,
          `\titems := []string{${b}}`,
          "\tleft, right := must(c.NewList(ctx, queries)), must(c.NewList(ctx, items))",
          "\tdefer left.Close()",
          "\tdefer right.Close()",
          `\tfor _, match := range must(c.JoinSimilar(ctx, right, left, ${k}, ${least})) {`,
          "\t\tfmt.Println(queries[match.Query], items[match.Item], match.Similarity)",
          "\t}",
        ],
    ["}", "", "func must[T any](value T, err error) T {"],
    ["\tif err != nil {", "\t\tpanic(err)", "\t}", "\treturn value", "}"],
  );
}

function rust({ isPair, a, b, k, least, options, rules, costs }: Parts): string {
  const { metric, span, scorer, gapOpen } = options;
  const flags = rules.map((rule) => `TextRules::${upper(rule)}`);
  const settings = lines(
    metric && `    config.set_metric(Metric::${pascal(metric)});`,
    costs && `    config.set_costs(Costs { ${costFields(costs, snake)} });`,
    gapOpen && `    config.set_gap_open(${gapOpen}, ${gapOpen});`,
    span && `    config.set_span(Span::${pascal(span)});`,
    flags.length > 0 && `    config.set_text_rules(${flags.join(" | ")});`,
    scorer && `    config.set_scorer(Scorer::${pascal(scorer)});`,
    !isPair && scorer === "names" && "    config.set_counting_items(true);",
  );
  return lines(
    ["use editkit::*;", "", "fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {"],
    settings
      ? ["    let mut config = Config::new();", settings]
      : "    let config = Config::new();",
    isPair
      ? [
          `    let (a, b) = (${a}, ${b});`,
          '    println!("{} {}", distance(&config, a, b, NO_MAX)?, similarity(&config, a, b, 0.0)?);',
        ]
      : [
          `    let queries = [${a}];`,
          `    let items = [${b}];`,
          "    let (left, right) = (List::new(&config, queries)?, List::new(&config, items)?);",
          `    for found in join_similar(&config, &right, Some(&left), Keep::Best(${k}), ${least})? {`,
          '        println!("{} {} {}", queries[found.query], items[found.item], found.similarity);',
          "    }",
        ],
    ["    Ok(())", "}"],
  );
}

const WRITERS = {
  JavaScript: [javascript, braced],
  Python: [python, unicode],
  C: [c, cEscape],
  "C++": [cpp, cEscape],
  Java: [java, javaEscape],
  Go: [go, unicode],
  Rust: [rust, braced],
} as const;

export type Language = keyof typeof WRITERS;
export const LANGUAGES = Object.keys(WRITERS) as Language[];

export function codeFor(language: Language, job: Job): string {
  const [write, escape] = WRITERS[language];
  const code = write(partsOf(job, escape));
  if (job.mode === "pair" || Math.max(job.queries.length, job.items.length) <= MOST_ITEMS) {
    return code;
  }
  return `${language === "Python" ? "#" : "//"} Only the first ${MOST_ITEMS} lines of a list are shown.\n${code}`;
}
