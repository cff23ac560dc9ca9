// Spares the browser Argon2id in tests that are not about signing in. libsodium stretches in its
// place, at the full cost but once for each secret and salt.

import { stretch } from "./sodium.js";

/** `job` is `StretchJob::to_bytes`: memory, passes, salt and secret. */
function stretchJob(job) {
  const bytes = Buffer.from(job);
  const kdf = { memory_kib: bytes.readUInt32BE(0), passes: bytes.readUInt32BE(4) };
  return [...stretch(bytes.toString("utf8", 24), bytes.toString("base64url", 8, 24), kdf)];
}

/**
 * Runs in the page. The real worker is still loaded, and called with `wipe` in place of the costly
 * calls, so a stretch still fails where the worker's files cannot be had.
 */
function divertStretches() {
  globalThis.Worker = class extends Worker {
    #stretches = false;
    #results = new Map();

    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) => {
        if (this.#results.has(data?.id) && "value" in data) data.value = this.#results.get(data.id);
      });
    }

    postMessage(message, ...rest) {
      this.#stretches ||= Boolean(message?.assets?.wasm?.url.includes("worker-stretch-"));
      if (!this.#stretches || !["prepare", "stretch"].includes(message.name)) return super.postMessage(message, ...rest);
      const idle = () => super.postMessage({ id: message.id, name: "wipe", args: [] });
      if (message.name === "prepare") return idle();
      return void globalThis.stretchInTest([...message.args[0]]).then((result) => {
        this.#results.set(message.id, new Uint8Array(result));
        idle();
      });
    }
  };
}

export async function supplyStretches(context) {
  await context.exposeFunction("stretchInTest", stretchJob);
  await context.addInitScript(divertStretches);
}
