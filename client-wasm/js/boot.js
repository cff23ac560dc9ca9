// Starts the app, or says in plain words why this browser cannot run it.

import start, { initSync } from "./app.js";
import assets from "./assets.js";
import { keep } from "./running.js";

/** @returns {string | undefined} */
function obstacle() {
  if (!isSecureContext) {
    return (
      "Hushday needs a secure connection to encrypt your plans. Open it at an https:// address, " +
      "or at localhost on the machine that runs it."
    );
  }
  if (typeof WebAssembly !== "object") {
    return (
      "Hushday needs WebAssembly to encrypt your plans, and this browser has it turned off or " +
      "lacks it. Allow it for this site (strict security modes turn it off), or use another browser."
    );
  }
  if (!navigator.locks) {
    return "This browser is too old for Hushday. Please update it, or use another browser.";
  }
  return undefined;
}

/** @param {string} text */
function explain(text) {
  const message = document.getElementById("splash-message");
  if (message) message.textContent = text;
}

const problem = obstacle();
if (problem) {
  explain(problem);
} else {
  const { url, integrity } = assets.app;
  keep(initSync);
  start({ module_or_path: fetch(new URL(url, import.meta.url), { integrity }) }).catch((why) => {
    console.error(why);
    explain("Hushday could not load. Nothing was lost. Check your connection, then reload the page.");
  });
}
