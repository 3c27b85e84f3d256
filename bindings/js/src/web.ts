// The entry point for browsers and bundlers. The module comes as a string, so that no bundler needs
// a plugin or a setting, and no call needs an `await`.

import base64 from "./embedded.js";
import { useHost } from "./engine.js";

useHost({
  binary() {
    const characters = atob(base64);
    const bytes = new Uint8Array(characters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
    return bytes;
  },
});

export * from "./index.js";
