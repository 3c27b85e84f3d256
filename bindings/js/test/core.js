// node core.js TESTS.wasm [REGEX]: runs the crate's own tests, or those whose names match, on all
// cores. A panic is a trap, so each test gets an instance of its own. src/testing/wasm.rs is the other half.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";

/** How Rust refuses threads and the clock here. */
const NEEDS_A_SYSTEM =
  /not supported on this platform|not implemented on this platform|can't sleep/;
/** These find no files here, and would pass without a case. */
const READS_FILES = /conformance::/;

/** Runs the tests that `wants` picks, and gives the reason if one of them fails. */
function run(compiled, wants) {
  let message;
  const read = (at, length) => Buffer.from(exports.memory.buffer, at >>> 0, length).toString();
  const tests = {
    wants: (at, length, ignored, shouldPanic) =>
      !ignored && wants(read(at, length), Boolean(shouldPanic)),
    panicked: (at, length) => (message ??= read(at, length)),
  };
  const { exports } = new WebAssembly.Instance(compiled, { tests });
  try {
    exports.main(0, 0);
    return undefined;
  } catch (error) {
    return message ?? error.stack;
  }
}

function judge(compiled, [name, shouldPanic]) {
  if (READS_FILES.test(name)) return ["not run", "it reads files"];
  const failure = run(compiled, (other) => other === name);
  if (Boolean(failure) === shouldPanic) return ["passed"];
  return [NEEDS_A_SYSTEM.test(failure) ? "not run" : "FAILED", failure ?? "it should panic"];
}

async function main(file, wanted = "") {
  const compiled = new WebAssembly.Module(readFileSync(file));
  const waiting = [];
  run(compiled, (...test) => void (new RegExp(wanted).test(test[0]) && waiting.push(test)));

  const counts = { passed: 0, "not run": 0, FAILED: 0 };
  const work = async () => {
    const worker = new Worker(new URL(import.meta.url), { workerData: compiled });
    for (let test; (test = waiting.shift());) {
      const started = performance.now();
      worker.postMessage(test);
      const [[outcome, reason]] = await once(worker, "message");
      counts[outcome]++;
      console.log(`${outcome}: ${test[0]} (${Math.round(performance.now() - started)} ms)`);
      if (reason) console.log(reason.replace(/^/gm, "    "));
    }
    await worker.terminate();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  console.log("on simd128:", counts);
  process.exitCode = counts.FAILED > 0 || counts.passed === 0 ? 1 : 0;
}

if (isMainThread) await main(...process.argv.slice(2));
else parentPort.on("message", (test) => parentPort.postMessage(judge(workerData, test)));
