// Hands the running app to `parts.js`, which the build generates. That cannot import the app's
// bindings, since they import it and each file's name holds the hash of its text.

/** @type {unknown} */
let running;

/** @param {unknown} app the exports of the app's WebAssembly module */
export function keep(app) {
  running = app;
}

/**
 * Named as in the bindings, for which this stands in.
 * @returns {unknown}
 */
export function initSync() {
  return running;
}
