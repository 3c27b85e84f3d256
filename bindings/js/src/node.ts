// The entry point for Node, which reads the module from its file.

import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";

import { useHost } from "./engine.js";

useHost({
  binary: () => readFileSync(new URL("editkit.wasm", import.meta.url)),
  copier(memory) {
    const buffer = Buffer.from(memory);
    // Without the length, Node writes nothing where more than 2 GiB follow.
    return (text, at) => buffer.write(text, at, 2 * text.length, "utf16le");
  },
});

export * from "./index.js";
