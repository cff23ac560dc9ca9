// Several tabs of one browser, and what a browser does to those in the background.

import * as app from "./app.js";

/** Signs in and stays unlocked, so that further tabs need no password. */
export async function signInKept(page, { email, password }, url = "./") {
  await page.goto(url);
  await app.field(page, "Keep me unlocked on this device").check();
  await app.field(page, "Email").fill(email);
  await app.field(page, "Password").fill(password);
  await app.button(page, "Sign in").click();
  await app.saved(page);
}

/** A further tab. One that is `deaf` gets no message from the others. */
export async function openTab(context, { url = "./", deaf = false } = {}) {
  const tab = await context.newPage();
  if (deaf) await tab.addInitScript(() => (BroadcastChannel.prototype.addEventListener = () => {}));
  await tab.goto(url);
  await app.saved(tab);
  return tab;
}

/** Stops all of a tab's scripts with no event to tell it, and gives the function that wakes it. */
export async function freeze(tab) {
  const devtools = await tab.context().newCDPSession(tab);
  await devtools.send("Debugger.enable");
  const paused = new Promise((done) => devtools.once("Debugger.paused", done));
  const woken = devtools.send("Runtime.evaluate", { expression: "debugger" });
  await paused;
  return async () => {
    await devtools.send("Debugger.resume");
    await woken;
    await devtools.detach();
  };
}

/** Moves every tab's time of day, as sleep does: no timer fires for it. Unlike Playwright's clock, it needs no tab to run. */
export async function shiftableClock(context) {
  await context.addInitScript(() => {
    const now = Date.now;
    if (isSecureContext) Date.now = () => now() + Number(localStorage.getItem("shift"));
  });
  return (tab, minutes) => tab.evaluate((ms) => localStorage.setItem("shift", Number(localStorage.getItem("shift")) + ms), minutes * 60_000);
}
