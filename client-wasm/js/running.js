// Hands the running app to `parts.js`, which the build generates. That cannot import the app's
// bindings, since they import it and each file's name holds the hash of its text.

/**
 * Gives the exports of the app's WebAssembly module. Named as in the bindings.
 * @type {() => unknown}
 */
export let initSync;

/**
 * Takes a function, since the app asks for a part before its start has returned the exports.
 * @param {() => unknown} exportsOfApp
 */
export function keep(exportsOfApp) {
  initSync = exportsOfApp;
}
