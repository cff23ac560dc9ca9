// When the device holds the only copy: a restored server, a cleared browser, an address that has changed.

import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import * as app from "../support/app.js";
import { ANA, NO_NETWORK, expect, test } from "../support/fixtures.js";
import { hushday } from "../support/server.js";
import { SodiumClient, storedTitles } from "../support/sodium.js";

const { button, field } = app;

/** Gives the function that puts the server back to how it is now. */
async function backUp(server) {
  const backup = join(server.folder, "backup");
  await hushday("backup", backup, "--data", server.data);
  return async () => {
    await server.stop("SIGKILL");
    rmSync(server.data, { recursive: true });
    await hushday("restore", backup, "--data", server.data);
    await server.start();
  };
}

async function exportAsJson(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export as JSON").click()]);
  return { name: download.suggestedFilename(), mimeType: "application/json", buffer: readFileSync(await download.path()) };
}

async function importFile(page, file) {
  await app.go(page, "Settings");
  await page.getByRole("link", { name: "Import and export" }).click();
  await page.locator("input[type=file]").setInputFiles(file);
  await page.getByRole("button", { name: /^Import\b/ }).click();
  await expect(page.getByText(/^Imported/).first()).toBeVisible();
  await app.saved(page);
}

/** Passes requests on to `server`, but for those that `proxy.answer` takes. */
async function startProxy(server) {
  const proxy = createServer((asked, answer) => {
    if (proxy.answer?.(asked, answer)) return;
    const { method, url: path, headers } = asked;
    const passed = request({ host: "127.0.0.1", port: server.port, method, path, headers }, (reply) => {
      answer.writeHead(reply.statusCode, reply.headers);
      reply.pipe(answer);
    });
    asked.pipe(passed.on("error", () => answer.destroy()));
    answer.on("close", () => passed.destroy());
  });
  await once(proxy.listen(0, "127.0.0.1").unref(), "listening");
  return Object.assign(proxy, { url: `http://localhost:${proxy.address().port}/` });
}

test("signing out after a restore says what would be lost, and exports it", async ({ page, server, account: _account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK, /401/);
  const restore = await backUp(server);
  await app.signIn(page, ANA);
  await app.add(page, "After the backup");
  await app.saved(page);
  await app.go(page, "Settings");
  await restore();

  await button(page, "Sign out").click();
  const dialog = page.getByRole("dialog", { name: "Sign out?" });
  await expect(dialog.getByRole("alert")).toContainText("may be only here");
  await expect(dialog).not.toContainText("stays on the server");
  await app.expectAccessible(page);
  expect(JSON.parse((await exportAsJson(page)).buffer).items).toMatchObject([{ title: "After the backup" }]);
});

test("a server that goes away while the sign-out dialog is open stops the sign-out, and then the cookie opens nothing", async ({ page, server, account: _account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  await app.signIn(page, ANA, "settings");
  await app.heldWhole(page);
  await button(page, "Sign out").click();
  await expect(page.getByRole("dialog")).toContainText("once the server has shown");
  await server.stop();
  await expect(page.getByRole("alert")).toContainText("has not shown that it holds");
  await button(page, "Sign out and erase").click();
  await expect(button(page, "Sign in")).toBeVisible();
  await server.start();
  for (const path of ["api/account", "api/admin"]) expect((await page.request.get(path)).status(), path).toBe(401);
});

test("an account that is newer than the backup is carried into a new one", async ({ page, newDevice, server, browserConsole }) => {
  browserConsole.allow(NO_NETWORK, /40[13]/);
  const restore = await backUp(server);
  await new SodiumClient(server.url, ANA).signUp();
  await app.signIn(page, ANA);
  await app.add(page, "Synced once");
  await app.saved(page);
  await restore();
  await app.add(page, "Never synced");

  await button(page, "Sign in again").click();
  await field(page, "Password").fill(ANA.password);
  await button(page, "Sign in").click();
  const dialog = page.getByRole("dialog", { name: "Sign in again" });
  for (const words of ["Use the new one", "Use the earlier password", "the backup is older than the account"]) await expect(dialog).toContainText(words);
  await app.expectAccessible(page);

  const account = await new SodiumClient(server.url, ANA).signUp();
  await button(page, "Sign in").click();
  await expect(dialog.getByRole("alert")).toContainText("a new account under the same email");
  await button(page, "Take my planner to a new account").click();
  const file = await exportAsJson(page);
  const fresh = await newDevice();
  await app.signIn(fresh, ANA);
  await importFile(fresh, file);
  expect(await storedTitles(account)).toEqual(["Never synced", "Synced once"]);
});

test("tabs write back what the browser has cleared, and sync it", async ({ page, context, server, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  await account.write([{ title: "Synced" }]);
  await app.signIn(page, ANA, "someday");
  const other = await context.newPage();
  await other.goto("someday");
  await app.unlock(other, ANA);
  await app.heldWhole(page);
  await server.stop();
  await app.add(page, "Waiting");
  await expect(app.syncStatus(page)).toHaveText("Offline, 1 change waiting");

  const browser = await context.newCDPSession(page);
  await browser.send("Storage.clearDataForOrigin", { origin: new URL(server.url).origin, storageTypes: "indexeddb" });
  await app.add(other, "Next");
  for (const tab of [page, other]) await expect(app.syncStatus(tab)).toHaveText("Offline, 2 changes waiting");
  await other.close();
  await page.reload();
  await app.unlock(page, ANA);
  await server.start();
  await app.saved(page);
  expect(await storedTitles(account)).toEqual(["Next", "Synced", "Waiting"]);
});

test("an expired sign-in proxy is named, and the edits go through once the user has passed it", async ({ page, context, server, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK, /401/);
  const proxy = await startProxy(server);
  await app.signIn(page, ANA, proxy.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  for (const status of [302, 401]) {
    proxy.answer = (asked, answer) => {
      if (asked.headers["sec-fetch-mode"] !== "navigate") return answer.writeHead(status, { Location: "/proxy/sign-in" }).end();
      proxy.answer = undefined;
      return answer.writeHead(200, { "Content-Type": "text/html" }).end("<link rel=icon href=data:,><h1>Signed in at the proxy</h1>");
    };
    await app.add(page, `Behind a ${status}`);
    await expect(page.getByRole("alert")).toContainText("sign-in page in front of Hushday");
    await expect(app.syncStatus(page)).toHaveText("Not synced, 1 change waiting");
    const [tab] = await Promise.all([context.waitForEvent("page"), page.getByRole("link", { name: "Open the address" }).click()]);
    await expect(tab.getByRole("heading")).toHaveText("Signed in at the proxy");
    await tab.close();
    await app.saved(page);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  expect(await storedTitles(account)).toEqual(["Behind a 302", "Behind a 401"]);
  proxy.close().closeAllConnections();
});

test("when the address redirects, the waiting edits are carried to the new one", async ({ page, context, server, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK, /api\/events|service-worker|redirect/);
  await account.write([{ title: "To rename" }]);
  const old = await startProxy(server);
  await app.signIn(page, ANA, `${old.url}someday`);
  await app.heldWhole(page);
  old.answer = (asked, answer) => answer.writeHead(308, { Location: server.url + asked.url.slice(1) }).end();
  await app.add(page, "Added");
  await app.openItem(page, "To rename");
  await field(page, "Title").fill("Renamed");
  await expect(page.getByRole("alert")).toContainText("Hushday has moved");
  await app.expectAccessible(page);

  const [moved] = await Promise.all([context.waitForEvent("page"), page.getByRole("link", { name: "Open the address" }).click()]);
  await expect(button(moved, "Sign in")).toBeVisible();
  expect(moved.url()).toContain(server.url);
  await button(page, "Hushday has moved").click();
  const file = await exportAsJson(page);
  await page.close();
  await app.signIn(moved, ANA);
  await importFile(moved, file);
  expect(await storedTitles(account)).toEqual(["Added", "Renamed"]);
  old.close().closeAllConnections();
});
