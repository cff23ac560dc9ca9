// A tab that did not hear of a Lock, a Sign out or the idle time shows nothing, and loses nothing.

import * as app from "../support/app.js";
import { ANA, NO_NETWORK, expect, test } from "../support/fixtures.js";
import { freeze, openTab, shiftableClock, signInKept } from "../support/tabs.js";
import { storedTitles } from "../support/sodium.js";

const { button } = app;

test("a tab that missed a Lock locks, also after the next unlock, and its waiting edit stays", async ({ page, context, server, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  await signInKept(page, ANA);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const missing = await openTab(context, { deaf: true });
  await server.stop();
  await app.add(missing, "Waiting");
  await expect(app.syncStatus(missing)).toHaveText("Offline, 1 change waiting");
  const wake = await freeze(missing);
  await button(page, "Lock").click();
  await app.unlock(page, ANA);
  await wake();
  await expect(button(missing, "Unlock")).toBeVisible();
  await expect(app.titles(page)).toHaveText(["Waiting"]);
  await server.start();
  await app.saved(page);
  expect(await storedTitles(account)).toEqual(["Waiting"]);
});

test("cleared localStorage locks no tab, and a Sign out that one missed does", async ({ page, context, account }) => {
  await account.write([{ title: "Mend the gate" }]);
  await signInKept(page, ANA, "settings");
  const missing = await openTab(context, { url: "someday", deaf: true });
  await page.evaluate(() => localStorage.clear());
  await app.add(missing, "Oil the hinge");
  await app.saved(missing);
  await missing.waitForTimeout(1500);
  await expect(app.titles(missing)).toHaveCount(2);

  await missing.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  });
  const wake = await freeze(missing);
  await button(page, "Sign out").click();
  await button(page, "Sign out and erase").click();
  await expect(button(page, "Sign in")).toBeVisible();
  await wake();
  await expect(button(missing, "Sign in")).toBeVisible();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("the idle time counts what other tabs did, and a tab that slept through it locks before it paints", async ({ page, context, account }) => {
  await account.write([{ kind: "settings", auto_lock_minutes: 5 }]);
  const pass = await shiftableClock(context);
  await signInKept(page, ANA);
  const sleeper = await openTab(context, { deaf: true });
  await pass(page, 4);
  await app.add(page, "Still here");
  await pass(page, 4);
  await app.add(sleeper, "And here");
  await expect(app.titles(page)).toHaveCount(2);
  await app.saved(sleeper);
  await page.close();

  const shownAtFirstPaint = await sleeper.evaluate(async () => {
    localStorage.setItem("shift", 20 * 60_000);
    document.dispatchEvent(new Event("visibilitychange"));
    // All of these microtasks come before a paint or a timer.
    for (let turn = 0; turn < 100; turn += 1) await undefined;
    return document.body.textContent;
  });
  expect(shownAtFirstPaint).not.toContain("here");
  await expect(button(sleeper, "Unlock")).toBeVisible();
});

test("a Lock holds for a tab that is still loading the planner", async ({ newDevice, account }) => {
  await account.write([{ title: "Mend the gate" }]);
  const page = await newDevice({ serviceWorkers: "block" });
  await signInKept(page, ANA);
  const slow = await page.context().newPage();
  let arrive;
  const locked = new Promise((done) => (arrive = done));
  await slow.route("**/assets/app-*split_planner*.wasm", (route) => locked.then(() => route.continue()));
  await slow.goto("someday");
  await expect(slow).toHaveTitle("Someday · Hushday");
  await button(page, "Lock").click();
  await expect(button(page, "Unlock")).toBeVisible();
  arrive();
  await expect(button(slow, "Unlock")).toBeVisible();
});

test("a tab with an edit that is saved nowhere hides the planner too, and keeps the edit", async ({ page, context, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  const pass = await shiftableClock(context);
  await account.write([{ kind: "settings", auto_lock_minutes: 5 }]);
  await signInKept(page, ANA);
  const other = await openTab(context);
  await page.route("**/api/rows*", (route) => route.abort());
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.add(page, "Only in memory");
  await expect(app.syncStatus(page)).toHaveText("Not stored");
  await button(other, "Lock").click();
  await expect(page.getByRole("alert")).toContainText("An edit is not saved yet");
  await expect(page.locator("body")).not.toContainText("Only in memory");
  await app.expectAccessible(page);
  await app.field(page, "Password").fill("not the password");
  await button(page, "Unlock").click();
  await expect(page.getByText("not right")).toBeVisible();
  await app.unlock(page, ANA);
  await expect(app.titles(page)).toHaveText(["Only in memory"]);

  await pass(page, 6);
  await expect(page.getByRole("alert")).toContainText("An edit is not saved yet");
  await page.unroute("**/api/rows*");
  await expect(page.getByRole("heading", { name: "Welcome back" })).toBeVisible();
  expect(await storedTitles(account)).toEqual(["Only in memory"]);
});
