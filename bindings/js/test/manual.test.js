// Follows docs/javascript.md as a stranger would: in empty folders outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

import { launch, visit, withoutChromium } from "./browser.js";
import { ROOT, blocksOf } from "./support.js";

const blocks = blocksOf("docs/javascript.md");
const root = fileURLToPath(ROOT);
const work = mkdtempSync(join(tmpdir(), "editkit-js-"));
after(() => rmSync(work, { recursive: true }));

// What the manual calls /path/to/editkit, after `make npm`.
const clone = join(work, "editkit");
const { NPM_PACKAGE } = process.env;
cpSync(NPM_PACKAGE, join(clone, "target/npm", basename(NPM_PACKAGE)));

const env = { ...process.env, npm_config_audit: "false", npm_config_prefer_offline: "true" };
for (const name of ["NODE_TEST_CONTEXT", "MAKEFLAGS", "MFLAGS", "CARGO_TARGET_DIR"])
  delete env[name];

function shell(folder, commands, more = {}) {
  const script = commands.replaceAll("/path/to/editkit", clone);
  const options = { cwd: folder, env: { ...env, ...more }, encoding: "utf8", stdio: "pipe" };
  return execFileSync("sh", ["-ec", script], options);
}

/** Saves each block whose first line names a file, and runs each `sh` block. */
function follow(heading, more) {
  const folder = join(work, heading.replace(/\W/g, ""));
  mkdirSync(folder);
  let printed;
  const steps = blocks.filter((block) => block.heading === heading);
  assert.ok(steps.length > 0, heading);
  for (const { language, body } of steps) {
    const file = /^(?:\/\/|<!--) (\w+\.\w+)/.exec(body)?.[1];
    if (file) writeFileSync(join(folder, file), body);
    if (language === "sh") printed = shell(folder, body, more);
    if (language === "text") assert.ok(printed.endsWith(body), printed);
  }
  return folder;
}

test("in Node, with require too, and with types", () => {
  const folder = follow("In Node");
  assert.equal(shell(folder, `node -p 'require("editkit/package.json").scripts'`), "undefined\n");
  assert.equal(shell(folder, `node -p 'require("editkit").distance("a", "bc")'`), "2\n");

  cpSync(new URL("types.mts", import.meta.url), join(folder, "types.mts"));
  const tsc = join(root, "node_modules/.bin/tsc");
  shell(folder, `"${tsc}" --noEmit --strict --module nodenext --lib es2022 types.mts`);

  const examples = blocks.filter(
    ({ language, body }) => language === "js" && !body.startsWith("//"),
  );
  assert.ok(examples.length >= 5);
  for (const example of examples) {
    writeFileSync(join(folder, "example.mjs"), example.body);
    assert.equal(shell(folder, "node example.mjs"), blocks[blocks.indexOf(example) + 1].body);
  }
});

test("with a bundler, and in a browser without one", { skip: withoutChromium }, async (context) => {
  const folders = [join(follow("With a bundler"), "dist"), follow("In a browser")];
  const browser = await launch();
  context.after(() => browser.close());
  for (const folder of folders) {
    const { page, problems } = await visit(browser, folder);
    assert.deepEqual([(await page.innerText("body")).trim(), problems], ["3", []]);
  }
});

test("from a git URL", () => {
  const files = "git ls-files -z --cached --others --exclude-standard";
  shell(
    root,
    `${files} | tar --null --ignore-failed-read -T - -cf - | tar -C /path/to/editkit -xf -`,
  );
  const git = "git -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false";
  shell(clone, `git init -q && git add -A && ${git} commit -qm Test`);
  // The module that was just built saves a second build, unless BUILD_FROM_GIT asks for that.
  const WASM = join(root, "bindings/js/dist/editkit.wasm");
  const folder = follow("From git", process.env.BUILD_FROM_GIT ? {} : { WASM });
  assert.equal(shell(folder, `node -p 'require("editkit").distance("a", "bc")'`), "2\n");
});
