// Tabs of the released client that are open while the server is upgraded.

import * as app from "../support/app.js";
import { ANA, NO_NETWORK, expect } from "../support/fixtures.js";
import { test } from "../support/release.js";
import { storedTitles } from "../support/sodium.js";

const { button, field } = app;
const shownTitles = async (page) => (await app.titles(page).allTextContents()).sort();
const newVersion = (page) => page.getByText("A new version of Hushday is ready");

/** As the browser does by itself on a navigation, and the app does every hour. */
const lookForRelease = (page) => page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));

test.beforeEach(({ browserConsole }) => browserConsole.allow(NO_NETWORK));

test("an old tab loses nothing: while the server is down, after it, and beside a new tab", async ({ page: old, context, released, account }) => {
  await account.write([{ title: "Before" }]);
  await context.clock.install();
  await app.signIn(old, ANA, `${released.url}someday`);
  await context.clock.fastForward("00:10");
  await app.heldWhole(old);
  await released.upgrade(async () => {
    await app.add(old, "Down");
    await app.openItem(old, "Before");
    await field(old, "Notes").fill("Typed while it was down");
    await expect(app.syncStatus(old)).toHaveText("Offline, 2 changes waiting");
  });
  await app.saved(old);
  await app.add(old, "Back");
  await expect.poll(() => storedTitles(account)).toEqual(["Back", "Before", "Down"]);

  await lookForRelease(old);
  await expect(newVersion(old)).toBeVisible();
  const fresh = await context.newPage();
  await fresh.goto(`${released.url}someday`);
  await app.unlock(fresh, ANA);
  expect([await released.runsIn(old), await released.runsIn(fresh)]).toEqual([true, false]);

  // With no server, only the storage that they share can carry an edit between them.
  await released.server.stop();
  await app.add(old, "Old tab");
  await app.add(fresh, "New tab");
  const all = ["Back", "Before", "Down", "New tab", "Old tab"];
  for (const tab of [old, fresh]) {
    await expect.poll(() => shownTitles(tab)).toEqual(all);
    await expect(app.syncStatus(tab)).toHaveText("Offline, 2 changes waiting");
  }

  // Settings and the export load late, so they must come from the old release's cache.
  await app.go(old, "Settings");
  await old.getByRole("link", { name: "Import and export" }).click();
  const download = old.waitForEvent("download");
  await button(old, "Export: JSON").click();
  const exported = JSON.parse(Buffer.concat(await (await (await download).createReadStream()).toArray()));
  expect(exported.items.map(({ title }) => title).sort()).toEqual(all);

  await fresh.close();
  await button(old, "Reload").click();
  await app.unlock(old, ANA);
  expect(await released.runsIn(old)).toBe(false);
  await released.server.start();
  await app.saved(old);
  expect(await storedTitles(account)).toEqual(all);
  expect(await account.read()).toContainEqual(expect.objectContaining({ title: "Before", notes: "Typed while it was down" }));
});

test("a device that stays unlocked opens the new client with the edit that the old one left", async ({ page, released, account }) => {
  await page.goto(released.url);
  await field(page, "Keep me unlocked on this device").check();
  await field(page, "Email").fill(ANA.email);
  await field(page, "Password").fill(ANA.password);
  await button(page, "Sign in").click();
  await app.saved(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.route("**/api/rows", (route) => route.abort());
  await released.upgrade(() => app.add(page, "Left waiting"));
  await lookForRelease(page);
  await expect(newVersion(page)).toBeVisible();
  expect(await storedTitles(account)).toEqual([]);

  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  await expect(app.titles(page)).toHaveText(["Left waiting"]);
  expect(await released.runsIn(page)).toBe(false);
  await page.unrouteAll();
  await expect.poll(() => storedTitles(account)).toEqual(["Left waiting"]);
});

test.describe("with no service worker", () => {
  test.use({ serviceWorkers: "block" });

  test("an old tab whose late parts are gone says so, and its edits outlast the reload", async ({ page, released, account, browserConsole }) => {
    browserConsole.allow(/404.*assets/, /integrity/, /Failed to fetch/);
    await app.signIn(page, ANA, released.url);
    await page.route("**/api/rows", (route) => route.abort());
    await released.upgrade(() => app.add(page, "Before the gap"));
    await app.go(page, "Settings");
    await expect(page.getByRole("alert")).toContainText("reload the page if the server was upgraded");
    await app.go(page, "Today");
    await app.add(page, "After the gap");
    await expect(app.syncStatus(page)).toContainText("2 changes waiting");

    await page.reload();
    await page.unrouteAll();
    await app.unlock(page, ANA);
    expect(await released.runsIn(page)).toBe(false);
    await app.saved(page);
    expect(await storedTitles(account)).toEqual(["After the gap", "Before the gap"]);
  });

  test("a device that never reloads goes on syncing with one that has the new client", async ({ page: old, newDevice, released, account }) => {
    await account.write([{ title: "Buy paint" }]);
    await app.signIn(old, ANA, `${released.url}someday`);
    await released.upgrade();
    const fresh = await newDevice();
    await app.signIn(fresh, ANA, `${released.url}someday`);
    expect([await released.runsIn(old), await released.runsIn(fresh)]).toEqual([true, false]);
    for (const device of [old, fresh]) await app.openItem(device, "Buy paint");

    await old.context().setOffline(true);
    await field(old, "Notes").fill("Two tins");
    await field(fresh, "Title").fill("Buy green paint");
    await field(fresh, "Add a step").fill("Measure the wall");
    await fresh.keyboard.press("Enter");
    await expect.poll(async () => JSON.stringify(await account.read())).toContain("Measure the wall");
    await old.context().setOffline(false);
    for (const device of [old, fresh]) {
      await expect(app.titles(device)).toHaveText(["Buy green paint"]);
      await expect(app.pane(device).getByRole("checkbox", { name: "Done: Measure the wall" })).toBeVisible();
    }
    await expect(app.pane(fresh)).toContainText("Two tins");

    await button(app.pane(fresh), "Delete").click();
    await app.go(old, "Trash");
    await expect(app.titles(old)).toHaveText(["Buy green paint"]);
    await app.saved(old);
    await expect(old.getByRole("alert")).toHaveCount(0);
  });
});
