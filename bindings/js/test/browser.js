// Chromium, and a server of one folder on the loopback address.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

function findChromium() {
  try {
    const search = "command -v chromium || command -v chromium-browser || command -v google-chrome";
    return process.env.CHROMIUM ?? execFileSync("sh", ["-c", search]).toString().trim();
  } catch {
    if (process.env.CI) throw new Error("Chromium is missing");
    return undefined;
  }
}

const executablePath = findChromium();

/** As the `skip` of a test that needs the browser. */
export const withoutChromium = !executablePath && "NOT TESTED: install Chromium, or set CHROMIUM";

export function launch() {
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Opens a folder's index.html. `problems` gathers errors, and requests to anywhere else. */
export async function visit(browser, folder, options = {}) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, origin).pathname.replace(/\/$/, "/index.html");
    const body = await readFile(join(folder, path)).catch(() => undefined);
    const status = body ? 200 : path === "/favicon.ico" ? 204 : 404;
    response.writeHead(status, { "content-type": TYPES[extname(path)] ?? "" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;

  const page = await browser.newPage(options);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("request", (request) => request.url().startsWith(origin) || problems.push(request.url()));
  page.on("close", () => server.close());
  await page.goto(origin);
  return { page, problems };
}
