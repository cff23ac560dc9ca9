// The page's side of `worker-host.js`.

import assets from "./assets.js";

/** @typedef {{resolve: (value: unknown) => void, reject: (why: string | undefined) => void}} Call */

export class WasmWorker {
  /** @type {Map<number, Call>} */
  #calls = new Map();
  #nextId = 0;
  #failed = false;
  #worker = new Worker(new URL(assets.workerHost.url, import.meta.url), { type: "module" });

  /** @param {string} name a folder in `client-wasm/workers` */
  constructor(name) {
    this.#worker.addEventListener("message", ({ data }) => {
      const call = this.#calls.get(data.id);
      this.#calls.delete(data.id);
      if ("value" in data) call?.resolve(data.value);
      else call?.reject(data.error);
    });
    this.#worker.addEventListener("error", () => this.end());
    this.#worker.postMessage({ assets: assets.workers[name] });
  }

  /**
   * Rejects with the function's message, or with `undefined` where the worker could not load.
   * @param {string} name
   * @param {unknown[]} args
   * @returns {Promise<unknown>}
   */
  call(name, args) {
    if (this.#failed) return Promise.reject(undefined);
    const id = this.#nextId++;
    return new Promise((resolve, reject) => {
      this.#calls.set(id, { resolve, reject });
      this.#worker.postMessage({ id, name, args });
    });
  }

  /** @param {string} name a function whose failure the next call will show */
  post(name) {
    this.call(name, []).catch(() => {});
  }

  end() {
    this.#failed = true;
    this.#worker.terminate();
    for (const call of this.#calls.values()) call.reject(undefined);
    this.#calls.clear();
  }
}
