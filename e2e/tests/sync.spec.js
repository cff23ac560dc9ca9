// Several devices, no network, and a server that is gone, restored or dishonest.

import { cpSync, rmSync } from "node:fs";
import * as app from "../support/app.js";
import { ANA, NO_NETWORK, expect, test } from "../support/fixtures.js";
import { newId, storedTitles } from "../support/sodium.js";

const { button, field } = app;
const heldOffline = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test("edits show on another device, and leave the field being typed in alone", async ({ page, newDevice, account }) => {
  await account.write([{ title: "Plan the trip" }]);
  const other = await newDevice();
  for (const device of [page, other]) {
    await app.signIn(device, ANA, "someday");
    await app.openItem(device, "Plan the trip");
  }
  await field(page, "Notes").pressSequentially("Trains or");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await field(other, "Title").fill("Plan the journey");
  await expect(field(page, "Title")).toHaveValue("Plan the journey");
  await page.keyboard.type("first ");
  await expect(field(page, "Notes")).toHaveValue("Trains first or");
  await expect(app.pane(other)).toContainText("Trains first or");

  // Both are in the title now. What is on this screen must not change under the cursor.
  await field(page, "Title").press("End");
  await page.keyboard.type(" north");
  await expect(app.titles(other)).toHaveText(["Plan the journey north"]);
  await field(other, "Title").fill("Stay at home");
  await expect(app.titles(page)).toHaveText(["Stay at home"]);
  await expect(field(page, "Title")).toHaveValue("Plan the journey north");
  await page.keyboard.type("!");
  await expect(app.titles(other)).toHaveText(["Plan the journey north!"]);
  await expect(page.locator(".other-version")).toContainText(["Stay at home"]);
});

test("offline edits on two devices all survive", async ({ page, newDevice, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK, /409/);
  await account.write([{ title: "Buy paint" }, { title: "Call the roofer" }]);
  const other = await newDevice();
  for (const device of [page, other]) {
    await app.signIn(device, ANA, "someday");
    await device.context().setOffline(true);
    await app.openItem(device, "Buy paint");
  }
  await field(page, "Title").fill("Buy green paint");
  await field(page, "Place").fill("Harbour shop");
  await field(other, "Title").fill("Buy blue paint");
  for (const device of [page, other]) await app.openItem(device, "Call the roofer");
  await button(app.pane(page), "Delete").click();
  await field(other, "Notes").fill("Ask about gutters");
  for (const device of [page, other]) {
    await expect(app.syncStatus(device)).toHaveText("Offline, 2 changes waiting");
    await device.context().setOffline(false);
    await app.saved(device);
  }

  for (const device of [page, other]) await expect(app.titles(device)).toHaveText(["Buy blue paint"]);
  await app.openItem(page, "Buy blue paint");
  await expect(field(page, "Place")).toHaveValue("Harbour shop");
  await expect(page.locator(".other-version")).toContainText("Buy green paint");
  await app.expectAccessible(page);
  await button(page, "Use this version").click();
  await expect(app.titles(other)).toHaveText(["Buy green paint"]);
  await app.go(page, "Trash");
  await app.openItem(page, "Call the roofer");
  await expect(app.pane(page)).toContainText("Ask about gutters");
});

test("with the server stopped the app loads, unlocks and edits, and syncs when it is back", async ({ page, server, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  await app.signIn(page, ANA);
  await heldOffline(page);
  await server.stop();
  await app.add(page, "First");
  await expect(app.syncStatus(page)).toHaveText("Offline, 1 change waiting");
  await page.reload();
  await app.unlock(page, ANA);
  await app.add(page, "Second");
  await expect(app.titles(page)).toHaveText(["First", "Second"]);
  await expect(app.syncStatus(page)).toHaveText("Offline, 2 changes waiting");
  await server.start();
  await app.saved(page);
  expect(await storedTitles(account)).toEqual(["First", "Second"]);
});

test("two tabs stay in step with no network, and lock together", async ({ page, context, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  await app.signIn(page, ANA);
  const other = await context.newPage();
  await other.goto("./");
  await app.unlock(other, ANA);
  await context.setOffline(true);
  await app.add(page, "From one tab");
  await app.add(other, "From the other");
  for (const tab of [page, other]) await expect(app.titles(tab)).toHaveText(["From one tab", "From the other"]);
  await context.setOffline(false);
  for (const tab of [page, other]) await app.saved(tab);
  expect(await storedTitles(account)).toEqual(["From one tab", "From the other"]);
  await button(other, "Lock").click();
  for (const tab of [page, other]) await expect(button(tab, "Unlock")).toBeVisible();
});

test("a device that was signed out by a new password signs in again in place", async ({ page, newDevice, account, browserConsole }) => {
  browserConsole.allow(/401/);
  const password = "walnut ferry compass drizzle";
  await app.signIn(page, ANA);
  const other = await newDevice();
  await other.goto("recover");
  await field(other, "Email").fill(ANA.email);
  await field(other, "Recovery code").fill(account.code);
  await field(other, "New password").fill(password);
  await button(other, "Recover").click();
  await app.saved(other);

  await app.add(page, "Written while signed out");
  await expect(app.syncStatus(page)).toHaveText("Not synced, 1 change waiting");
  await button(page, "Sign in again").click();
  await field(page, "Password").fill(password);
  await button(page, "Sign in").click();
  await app.saved(page);
  await expect(app.titles(other)).toHaveText(["Written while signed out"]);
  await page.reload();
  await app.unlock(page, { password });
});

test("a server that was put back is healed from the device", async ({ page, server, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK, /409/);
  await account.write([{ title: "Old" }]);
  await app.signIn(page, ANA);
  await server.stop();
  cpSync(server.data, `${server.data}-copy`, { recursive: true });
  await server.start();
  await app.add(page, "New");
  await expect.poll(() => storedTitles(account)).toEqual(["New", "Old"]);
  await app.saved(page);
  await server.stop();
  rmSync(server.data, { recursive: true });
  cpSync(`${server.data}-copy`, server.data, { recursive: true });
  await server.start();
  await expect(page.getByRole("alert")).toContainText("server had been put back");
  await expect.poll(() => storedTitles(account)).toEqual(["New", "Old"]);
  await button(page, "Dismiss").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a new device notices a withheld row, and sends nothing until it is told to repair", async ({ page, account }) => {
  const id = newId();
  await account.write([{ title: "Shown" }, { id, title: "Withheld" }]);
  await page.route("**/api/rows?*", async (route) => {
    const honest = await (await route.fetch()).json();
    await route.fulfill({ json: { ...honest, rows: honest.rows.filter((row) => row.id !== id) } });
  });
  await page.goto("someday");
  await field(page, "Email").fill(ANA.email);
  await field(page, "Password").fill(ANA.password);
  await button(page, "Sign in").click();
  await expect(page.getByRole("alert")).toContainText("server is withholding or altering");
  await app.add(page, "Held back");
  await expect(app.titles(page)).toHaveText(["Shown", "Held back"]);
  await expect(app.syncStatus(page)).toHaveText("Not synced, 1 change waiting");
  await app.expectAccessible(page);
  expect(await storedTitles(account)).toEqual(["Shown", "Withheld"]);
  await button(page, "Repair from this device").click();
  await button(page, "Repair").click();
  await app.saved(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.unrouteAll({ behavior: "ignoreErrors" });
});

test("a proxy's error page is just offline, and polling stands in for the event stream", async ({ page, account, browserConsole }) => {
  browserConsole.allow(/502/, /MIME type/);
  const errorPage = (status) => (route) => route.fulfill({ status, contentType: "text/html", body: "<h1>Bad gateway</h1>" });
  await page.route("**/api/events", errorPage(502));
  await app.signIn(page, ANA, "someday");
  await account.write([{ title: "Found by polling" }]);
  await expect(app.titles(page)).toHaveText(["Found by polling"]);
  for (const status of [502, 200]) {
    await page.route("**/api/rows*", errorPage(status));
    await app.add(page, `Behind a ${status}`);
    await expect(app.syncStatus(page)).toHaveText("Offline, 1 change waiting");
    await expect(page.getByRole("alert")).toHaveCount(0);
    await page.unroute("**/api/rows*");
    await app.saved(page);
  }
});

test("a full disk is never called Saved, and its edits are not locked away", async ({ page, context, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  await app.signIn(page, ANA);
  await context.setOffline(true);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.add(page, "Only in memory");
  await expect(app.syncStatus(page)).toHaveText("Not stored");
  await expect(page.getByRole("alert")).toContainText("full");
  await button(page, "Lock").click();
  await expect(page.getByText("locking would lose it")).toBeVisible();
  await context.setOffline(false);
  await app.saved(page);
  expect(await storedTitles(account)).toEqual(["Only in memory"]);
});
