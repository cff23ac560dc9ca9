// Starts the app, unless `browser-check.js` has said that this browser cannot run it.

import start, { initSync } from "./app.js";
import assets from "./assets.js";
import { ignoreInputMethodKeys } from "./input-method.js";
import { keep } from "./running.js";

const message = document.getElementById("splash-message");

/** @param {unknown} why */
function explain(why) {
  console.error(why);
  if (!message) return;
  // The file has passed its integrity check by then, so the fault is the browser's.
  message.textContent =
    why instanceof WebAssembly.CompileError
      ? "{text startup-cannot-run}"
      : "{text startup-not-loaded}";
}

if (!message?.textContent) {
  const { url, integrity } = assets.app;
  ignoreInputMethodKeys();
  keep(initSync);
  start({ module_or_path: fetch(new URL(url, import.meta.url), { integrity }) }).catch(explain);
}
