// The code that the playground shows must build in each language, and print what the page shows.
// `make test-snippets` builds the other bindings, and names them in the environment.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { launch, visit, withoutChromium } from "./browser.js";
import { ROOT, near } from "./support.js";

const LINK = '-I"$STAGE/include" -L"$STAGE/lib" -leditkit -Wl,-rpath,"$STAGE/lib" && ./a.out';
const RUNS = {
  JavaScript: ["main.mjs", "node main.mjs"],
  Python: ["main.py", '"$PYTHON" -X utf8 main.py'],
  C: ["main.c", `cc -std=c99 -Wall -Wextra -Werror main.c ${LINK}`],
  "C++": ["main.cpp", `c++ -std=c++17 -Wall -Wextra -Werror main.cpp ${LINK}`],
  Java: ["Main.java", 'LC_ALL=C.UTF-8 "$JAVA_HOME/bin/java" -cp "$JAR" Main.java'],
  Go: ["go/main.go", 'PKG_CONFIG_PATH="$STAGE/lib/pkgconfig" go -C go run .'],
  Rust: [
    "main.rs",
    'rustc --edition 2021 -Dwarnings -L "$RELEASE/deps" --extern editkit="$RELEASE/libeditkit.rlib" main.rs && ./main',
  ],
};

/** Between them, they take each line of each template, and the names that a language spells its way. */
const CASES = [
  { a: 'say "\\u0041" ??/ \u0001\u0085\u00ad\u202e😀\n\t1', b: "скажи 1 😀" },
  {
    a: "Ｃafé, 北京 one two",
    b: "so cafe 南京 one and a two",
    span: "suffix",
    insert: "2",
    substitute: "3000000000",
    gapOpen: "3",
    unit: "cjkWords",
    normalize: "NFKC",
    ignoreCase: true,
    ignoreAccents: true,
    ignorePunctuation: true,
    ignoreInvisible: true,
  },
  { a: "MARTHA", b: "MARHTA", metric: "osa", scorer: "jaro_winkler", unit: "graphemes" },
  {
    queries: "Acme Trading\nМосква",
    items: "Apex Trading\nAcme\nZenith Trading\nМасква",
    scorer: "names",
    k: "2",
    minSimilarity: "0.1",
  },
];

function newProject() {
  const folder = mkdtempSync(join(tmpdir(), "editkit-snippets-"));
  for (const inner of ["go", "node_modules"]) mkdirSync(join(folder, inner));
  symlinkSync(ROOT, join(folder, "node_modules/editkit"));
  const needs = `require editkit v0.0.0\nreplace editkit => "${fileURLToPath(ROOT)}bindings/go"`;
  writeFileSync(join(folder, "go/go.mod"), `module main\ngo 1.24\n${needs}\n`);
  return folder;
}

async function fillIn(page, values) {
  await page.getByText(values.queries ? "Two lists" : "Two texts", { exact: true }).click();
  await page.click("#defaults");
  for (const [name, value] of Object.entries(values)) {
    const field = page.locator(`textarea#${name}, [name="${name}"]`);
    if (value === true) await field.check();
    else if (await field.evaluate((it) => "options" in it)) await field.selectOption(value);
    else await field.fill(value);
  }
  await page.waitForSelector('#results[aria-busy="false"]');
}

const numbersIn = (text) => text.match(/\d+(\.\d+)?/g).map(Number);

test("the playground's code", { skip: withoutChromium }, async (context) => {
  const [browser, cwd] = [await launch(), newProject()];
  context.after(() => (rmSync(cwd, { recursive: true }), browser.close()));
  const { page } = await visit(browser, process.env.PLAYGROUND);
  assert.deepEqual(await page.locator("#languages label").allTextContents(), Object.keys(RUNS));

  for (const [index, values] of CASES.entries()) {
    await fillIn(page, values);
    const figures = await page.locator(values.a ? "#summary b" : "#matches b").allTextContents();
    const shown = numbersIn(figures.join(" ").replaceAll(",", ""));
    for (const [language, [file, command]] of Object.entries(RUNS)) {
      await context.test(`case ${index} in ${language}`, async () => {
        await page.locator("#languages").getByText(language, { exact: true }).click();
        writeFileSync(join(cwd, file), await page.textContent("#code"));
        const printed = numbersIn(execFileSync("sh", ["-ec", command], { cwd }).toString());
        assert.equal(printed.length, shown.length);
        printed.forEach((number, at) => near(Number(number.toFixed(3)), shown[at]));
      });
    }
  }
});
