/* The functions that are handed to `page.evaluate` run in the browser. */

import assert from "node:assert/strict";
import { after, afterEach, before, describe, test } from "node:test";

import { launch, visit, withoutChromium } from "./browser.js";
import { random } from "./support.js";

describe("the playground", { skip: withoutChromium }, () => {
  let browser, page, problems;
  before(async () => {
    browser = await launch();
    ({ page, problems } = await visit(browser, process.env.PLAYGROUND));
  });
  afterEach(() => assert.deepEqual(problems, []));
  after(() => browser.close());

  const settled = () => page.waitForSelector('#results[aria-busy="false"]');
  const shown = async (selector) => (await settled(), page.locator(selector).allTextContents());
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const setting = (name) => page.locator(`[name="${name}"]`);
  const paste = (texts) =>
    page.evaluate((texts) => {
      for (const [id, value] of Object.entries(texts)) document.getElementById(id).value = value;
      document.getElementById("inputs").dispatchEvent(new Event("input"));
    }, texts);
  const mode = (name) => page.locator("#modes").getByText(name).click();

  test("shows the alignment, the table's path, and what settings change", async () => {
    await press("Textbook");
    assert.deepEqual(await shown("#summary b"), ["3", "0.571"]);
    assert.deepEqual(await shown(".column:not(.keep)"), ["k≠s", "e≠i", "+g"]);
    assert.equal((await shown("#table td[class]")).join(""), "01111223");
    assert.equal((await shown("#scores b")).length, 10);

    await setting("substitute").fill("2");
    await press("jaro");
    await settled();
    assert.equal(await page.locator(":focus").textContent(), "jaro");
    assert.match((await shown("#summary"))[0], /5 distance \(3 by default\) 0.746/);
    assert.match((await shown("#code"))[0], /substitute: 2, scorer: "jaro"/);
    await setting("metric").selectOption("hamming");
    assert.match((await shown("#error"))[0], /length/i);
    assert.deepEqual(await shown(".column"), []);
  });

  test("keeps the alignment where the table or a scorer has no answer", async () => {
    await press("Completion");
    await setting("scorer").selectOption("jaro");
    assert.deepEqual(await shown("#summary b"), ["1", "–"]);
    assert.equal((await shown(".column.skip")).length, 5);
    assert.match((await shown("#table"))[0], /all of the second/);
  });

  test("labels the table by symbols, under text rules", async () => {
    await press("Names");
    await paste({ a: "Aß, b.", b: "ass b" });
    assert.deepEqual(await shown('#table th[scope="row"]'), ["", "A", "ß", "ß", ",", "b."]);
    assert.equal((await shown("#table td[class]")).join(""), "000000");
  });

  test("every example has a result", async () => {
    for (const [name, result] of [
      ["Two lists", "#matches .score"],
      ["Two texts", ".column"],
    ]) {
      await mode(name);
      const titles = await shown("#examples button");
      assert.ok(titles.length >= 3);
      for (const title of titles) {
        await press(title);
        assert.ok((await shown(result)).length > 0, title);
      }
    }
  });

  test("matches two lists, and keeps text as text", async () => {
    const markup = '<img src=x onerror="alert(1)"><u>';
    await press("Textbook");
    await paste({ a: markup, b: `${markup}!` });
    await setting("unit").selectOption("words");
    assert.ok((await shown(".column")).join("").includes("<img"));
    await mode("Two lists");
    await press("Commands");
    await paste({ queries: `${markup}\n\nqqq`, items: `other\n${markup}` });
    const cells = [markup, markup, "1.000", "0", "qqq", "no match", "", ""];
    assert.deepEqual(await shown("#matches td"), cells);
    assert.equal(await page.locator("img, u").count(), 0);
    await mode("Two texts");
    assert.equal(await setting("unit").inputValue(), "words");
  });

  test("a match opens as an alignment, under its settings", async () => {
    await mode("Two lists");
    await press("Commands");
    await settled();
    await page.locator("#matches").getByRole("button", { name: "checkout" }).click();
    assert.deepEqual(await shown(".column:not(.keep)"), ["kc⇄ck"]);
  });

  test("answers during a long job, drops it for a new one, and draws only so much", async () => {
    const { text } = random();
    const letters = [..."abcd efgh"];
    await press("Textbook");
    // Costs like these take the slowest kernel, so that the job outlasts the test.
    await setting("metric").selectOption("damerau");
    await setting("transpose").fill("3");
    await paste({ a: text(letters, 100_000), b: text(letters, 100_000) });
    await page.waitForSelector("#progress:not([hidden])");
    await page.locator("#languages").getByText("Python").click();
    assert.ok((await page.textContent("#code")).length < 1000);
    assert.equal(await page.getAttribute("#results", "aria-busy"), "true");

    await press("Textbook");
    assert.deepEqual(await shown("#summary b"), ["3", "0.571"]);
    await paste({ a: text(letters, 10_000), b: text(letters, 10_000) });
    assert.match((await shown("#alignment .note"))[0], /more edits follow/);
    assert.ok((await page.locator("*").count()) < 10_000);
  });

  test("works by keyboard", async () => {
    await page.reload();
    await settled();
    const { keyboard } = page;
    for (const key of ["Tab", "Tab", "ControlOrMeta+a", "x", "Tab", "ControlOrMeta+a", "x"]) {
      await keyboard.press(key);
    }
    assert.deepEqual(await shown("#summary b"), ["0", "1.000"]);
    for (const key of ["Tab", "Tab", "Enter"]) await keyboard.press(key);
    assert.deepEqual(await shown("#summary b"), ["3", "0.571"]);
    const reached = new Set();
    while (!reached.has("language") && reached.size < 50) {
      await keyboard.press("Tab");
      const focused = () =>
        (({ name, id, textContent }) => name || id || textContent)(document.activeElement);
      const before = reached.size;
      if (reached.add(await page.evaluate(focused)).size === before) break;
    }
    for (const name of ["metric", "insert", "ignoreCase", "scorer", "table", "language"]) {
      assert.ok(reached.has(name), name);
    }
    await keyboard.press("ArrowRight");
    assert.match(await page.textContent("#code"), /^import editkit/);
  });

  test("fits a narrow screen", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    const long = "w".repeat(55);
    for (const [name, texts] of [
      ["Two texts", { a: long, b: `${long}x` }],
      ["Two lists", { queries: long, items: long }],
    ]) {
      await mode(name);
      await paste(texts);
      await settled();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320, name);
    }
  });
});
