// Runs in a worker: loads one WebAssembly module, and calls its functions for the page.

/** @type {Promise<Record<string, (...args: unknown[]) => unknown>> | undefined} */
let loading;

/** @param {import("./assets.js").WorkerAssets} assets */
async function load({ script, wasm }) {
  const [module, response] = await Promise.all([
    import(script.url),
    fetch(new URL(wasm.url, import.meta.url), { integrity: wasm.integrity }),
  ]);
  await module.default({ module_or_path: response });
  return module;
}

addEventListener("message", async ({ data }) => {
  if (data.assets) {
    loading = load(data.assets);
    // The first call reports a failure.
    loading.catch(() => {});
    return;
  }
  const module = await loading?.catch(() => undefined);
  if (!module) {
    postMessage({ id: data.id, unavailable: true });
    return;
  }
  try {
    const value = await module[data.name](...data.args);
    // Moving the bytes leaves no copy of a key behind, and is free for a large result.
    postMessage({ id: data.id, value }, { transfer: value instanceof Uint8Array ? [value.buffer] : [] });
  } catch (error) {
    postMessage({ id: data.id, error: error instanceof Error ? error.message : String(error) });
  }
});
