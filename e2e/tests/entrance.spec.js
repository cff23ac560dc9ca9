// Signing in, locking and signing out, and browsers that cannot do it.

import * as app from "../support/app.js";
import { browserStorage, leaks, recordRequests } from "../support/canary.js";
import { ANA, NO_NETWORK, expect, test } from "../support/fixtures.js";

const { button, field } = app;

test.use({ realStretch: true });

async function trySignIn(page, password = ANA.password) {
  await field(page, "Email").fill(ANA.email);
  await field(page, "Password").fill(password);
  await button(page, "Sign in").click();
}

test("a reload locks, a wrong password is refused, and signing out erases the device", async ({ page, account, browserConsole }) => {
  browserConsole.allow(/401/, NO_NETWORK);
  await account.write([{ title: "Mend the gate" }]);
  await page.goto("./");
  await expect(button(page, "Sign in")).toBeVisible();
  await app.expectAccessible(page);
  await trySignIn(page, "not the password");
  await expect(page.getByRole("alert")).toContainText("not right");
  await expect(field(page, "Email")).toHaveValue(ANA.email);
  await trySignIn(page);
  await app.go(page, "Someday");
  await expect(app.titles(page)).toHaveText(["Mend the gate"]);
  await app.saved(page);

  await page.reload();
  await field(page, "Password").fill("not the password");
  await button(page, "Unlock").click();
  await expect(page.getByRole("alert")).toContainText("not right");
  await app.expectAccessible(page);
  await app.unlock(page, ANA);
  await expect(app.titles(page)).toHaveText(["Mend the gate"]);

  await app.heldWhole(page);
  await page.context().setOffline(true);
  await app.add(page, "Oil the hinge");
  await app.go(page, "Calendar");
  await button(page, "Month").click();
  await app.go(page, "Settings");
  await button(page, "Sign out").click();
  await expect(page.getByRole("alert")).toContainText("1 change made here did not reach the server");
  await page.context().setOffline(false);
  await button(page, "Sign out and erase").click();
  await expect(button(page, "Sign in")).toBeVisible();
  const storage = await browserStorage(page);
  for (const place of ["IndexedDB records", "IndexedDB values", "localStorage"]) expect(storage.get(place), place).toHaveLength(0);
  expect(leaks({ email: ANA.email }, storage)).toEqual([]);
  // What is left of the cookie marks a known browser, and holds no token.
  expect(await page.context().cookies()).toMatchObject([{ value: expect.stringMatching(/^\./) }]);
  expect((await page.request.get("api/rows?after=0")).status()).toBe(401);
  expect(await account.read()).toHaveLength(2);
});

test("signing out on a locked tab warns of edits that another tab has made since", async ({ page, context, account: _account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  await app.signIn(page, ANA);
  const locked = await context.newPage();
  await locked.goto("./");
  await expect(button(locked, "Unlock")).toBeVisible();
  await context.setOffline(true);
  await app.add(page, "Waiting");
  await expect(app.syncStatus(page)).toHaveText("Offline, 1 change waiting");
  await button(locked, "Sign out").click();
  await expect(locked.getByRole("alert")).toContainText("1 change made here");
});

test("staying unlocked keeps no key in the clear, and Lock ends it in every tab", async ({ page, context, account }) => {
  await page.goto("./");
  await expect(field(page, "Keep me unlocked on this device")).not.toBeChecked();
  await field(page, "Keep me unlocked on this device").check();
  await trySignIn(page);
  await app.saved(page);
  const other = await context.newPage();
  await other.goto("./");
  await app.add(other, "Written in the second tab");
  await expect(app.titles(page)).toHaveText(["Written in the second tab"]);

  const storage = await browserStorage(page);
  expect(storage.get("IndexedDB values").includes("kept")).toBe(true);
  expect(leaks(account.secrets, storage)).toEqual([]);

  await button(page, "Lock").click();
  for (const tab of [page, other]) await expect(button(tab, "Unlock")).toBeVisible();
  await other.reload();
  await expect(button(other, "Unlock")).toBeVisible();
  expect((await browserStorage(other)).get("IndexedDB values").includes("kept")).toBe(false);
  expect(await account.read()).toContainEqual(expect.objectContaining({ title: "Written in the second tab" }));
});

test("an idle device locks, also where no tab was open meanwhile", async ({ page, context, account }) => {
  await account.write([{ kind: "settings", auto_lock_minutes: 5 }]);
  await context.clock.install();
  await app.signIn(page, ANA);
  await context.clock.fastForward("04:00");
  await app.add(page, "Still here");
  await context.clock.fastForward("04:00");
  await app.add(page, "And here");
  await context.clock.fastForward("06:00");
  await expect(button(page, "Unlock")).toBeVisible();

  await field(page, "Keep me unlocked on this device").check();
  await app.unlock(page, ANA);
  await app.saved(page);
  await page.reload();
  await app.saved(page);
  await page.goto("about:blank");
  await context.clock.fastForward("06:00");
  await page.goto("./");
  await expect(button(page, "Unlock")).toBeVisible();
});

test("a typo in the recovery code is found without asking the server", async ({ page, context, account }) => {
  await page.goto("recover");
  await field(page, "Email").fill(ANA.email);
  await field(page, "Recovery code").fill(account.code.slice(0, -1) + (account.code.endsWith("7") ? "8" : "7"));
  await field(page, "New password").fill(ANA.password);
  const requests = recordRequests(context);
  await button(page, "Recover").click();
  await expect(page.getByRole("alert")).toContainText("typo");
  expect([...requests.keys()].filter((request) => request.includes("/api/"))).toEqual([]);
  await app.expectAccessible(page);
});

test.describe("without a service worker in between", () => {
  test.use({ serviceWorkers: "block" });

  test("weak stretching is refused before a proof is sent", async ({ page, context, account: _account }) => {
    await page.route("**/api/auth/challenge", async (route) => {
      const honest = await (await route.fetch()).json();
      await route.fulfill({ json: { ...honest, kdf: { memory_kib: 8, passes: 1 } } });
    });
    const requests = recordRequests(context);
    await page.goto("./");
    await trySignIn(page);
    await expect(page.getByRole("alert")).toContainText("nothing was sent");
    expect([...requests.keys()].filter((request) => request.includes("login"))).toEqual([]);
  });

  test("locking works in place", async ({ page, account: _account }) => {
    await app.signIn(page, ANA);
    await app.add(page, "Before the lock");
    await app.openItem(page, "Before the lock");
    await button(page, "Lock").click();
    await expect(button(page, "Unlock")).toBeVisible();
    await expect(page.locator("body")).not.toContainText("Before the lock");
    await app.unlock(page, ANA);
    await expect(app.titles(page)).toHaveText(["Before the lock"]);
  });

  test("a lock does no harm to what waits for the next frame or a timer", async ({ page, context, account }) => {
    await account.write([{ title: "Mend the gate" }]);
    await context.clock.install();
    await app.signIn(page, ANA, "someday");
    const lastSteps = [
      () => app.add(page, "Oil the hinge"),
      () => app.choose(page, "Oil the hinge", "Delete"),
      () => app.openItem(page, "Mend the gate"),
      async () => {
        await app.go(page, "Calendar");
        await button(page, "Month").click();
        await button(page, "Next month").click();
      },
    ];
    for (const step of lastSteps) {
      await context.clock.pauseAt((await page.evaluate(() => Date.now())) + 60_000);
      await step();
      await button(page, "Lock").click();
      await expect(app.syncStatus(page)).toHaveCount(0);
      await context.clock.runFor(20_000);
      await context.clock.resume();
      await app.unlock(page, ANA);
      await app.saved(page);
    }
    await app.go(page, "Someday");
    await expect(app.titles(page)).toHaveText(["Mend the gate"]);
  });

  test("the event stream is not asked for again while a sign-out's answer is on its way", async ({ page, context, account: _account }) => {
    const streams = [];
    page.on("request", (request) => request.url().endsWith("api/events") && streams.push(request));
    await context.clock.install();
    await app.signIn(page, ANA, "settings");
    await page.route("**/api/auth/logout", async (route) => {
      const response = await route.fetch();
      await (await streams[0].response()).finished();
      await context.clock.runFor(10_000);
      await route.fulfill({ response });
    });
    await button(page, "Sign out").click();
    await button(page, "Sign out and erase").click();
    await expect(button(page, "Sign in")).toBeVisible();
    expect(streams).toHaveLength(1);
  });
});

for (const [lack, script, words] of [
  ["WebAssembly", "delete globalThis.WebAssembly", "needs WebAssembly"],
  ["a secure context", "Object.defineProperty(globalThis, 'isSecureContext', { value: false })", "secure connection"],
]) {
  test(`a browser without ${lack} is told so`, async ({ page }) => {
    await page.addInitScript(script);
    await page.goto("./");
    await expect(page.getByRole("status")).toContainText(words);
  });
}

test("a device that cannot spare the memory is told so", async ({ playwright, launchOptions, server, account: _account }) => {
  // 2,048 pages are 128 MiB.
  const args = [...launchOptions.args, "--js-flags=--wasm-max-mem-pages=2048"];
  const browser = await playwright.chromium.launch({ ...launchOptions, args });
  const page = await browser.newPage();
  await page.goto(server.url);
  await trySignIn(page);
  await expect(page.getByRole("alert")).toContainText("memory");
  await browser.close();
});

test("the page loads only its own files, each under an integrity hash", async ({ page, server }) => {
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  const headers = (await page.goto("./")).headers();
  await expect(button(page, "Sign in")).toBeVisible();
  expect(headers["content-security-policy"]).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  expect(headers["content-security-policy"]).not.toMatch(/unsafe-inline|'unsafe-eval|\*|http/);
  expect(asked.filter((url) => !url.startsWith(server.url))).toEqual([]);
  const hashed = await page.locator("[integrity^=sha384-]").evaluateAll((all) => all.map((tag) => tag.src ?? tag.href));
  const code = asked.filter((url) => /\.(js|css)$/.test(url));
  expect(code.length).toBeGreaterThan(3);
  expect(hashed).toEqual(expect.arrayContaining(code));
});
