// Installing to a home screen, and the change from one release to the next.

import { once } from "node:events";
import { createServer, request } from "node:http";
import * as app from "../support/app.js";
import { ANA, NO_NETWORK, expect, test } from "../support/fixtures.js";

test("the app can be installed, and asks to keep its storage", async ({ page, context, account: _account }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (globalThis.askedToPersist = true)));
  await app.signIn(page, ANA);
  expect(await page.evaluate(() => globalThis.askedToPersist)).toBe(true);
  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.map(({ errorId }) => errorId).filter((id) => id !== "in-incognito")).toEqual([]);
  const { errors, data } = await devtools.send("Page.getAppManifest");
  expect(errors).toEqual([]);
  for (const { src } of JSON.parse(data).icons) expect((await page.request.get(src)).ok()).toBe(true);
});

test.describe("with no service worker", () => {
  test.use({ serviceWorkers: "block" });

  test("a part that few need is fetched on first use, checked, and asked for again", async ({ page, account: _account, browserConsole }) => {
    browserConsole.allow(/integrity/, /Failed to fetch/, NO_NETWORK);
    const asked = [];
    await page.route("**/assets/app-*on_demand*.wasm", async (route) => {
      asked.push(route.request().url());
      if (asked.length > 1) return route.continue();
      // An empty custom section leaves the module valid, so only its hash can refuse it.
      const body = Buffer.concat([await (await route.fetch()).body(), Buffer.from([0, 1, 0])]);
      return route.fulfill({ body, contentType: "application/wasm" });
    });
    await app.signIn(page, ANA);
    await app.add(page, "Needs no settings");
    await app.go(page, "Calendar");
    await expect(page.locator(".entry")).toHaveCount(1);
    expect(asked).toEqual([]);

    await app.go(page, "Settings");
    await expect(page.getByRole("alert")).toContainText("could not load");
    await app.expectAccessible(page);
    await app.button(page, "Try again").click();
    await expect(app.button(page, "Sign out")).toBeVisible();
  });
});

test("a new release replaces the old, and waiting edits go through", async ({ page, server, account, browserConsole }) => {
  browserConsole.allow(/503/);
  const state = { release: "", refusesWrites: false };
  // It stands in for an upgrade, by changing the name of the release and the page.
  const front = createServer((asked, answer) => {
    if (state.refusesWrites && asked.method === "POST") return answer.writeHead(503).end();
    const { origin: _origin, "if-none-match": _tag, ...headers } = asked.headers;
    const changed = ["/", "/service-worker.js"].includes(asked.url);
    if (changed) delete headers["accept-encoding"];
    const onward = request({ host: "127.0.0.1", port: server.port, path: asked.url, method: asked.method, headers }, async (got) => {
      if (!changed) return got.pipe(answer.writeHead(got.statusCode, got.headers));
      const text = Buffer.concat(await got.toArray()).toString();
      delete got.headers["content-length"];
      return answer
        .writeHead(got.statusCode, got.headers)
        .end(text.replace('"name":"', `"name":"${state.release}`).replace("<body", `<body data-release="${state.release}"`));
    });
    return asked.pipe(onward.on("error", () => answer.destroy()));
  }).listen(0, "127.0.0.1");
  await once(front, "listening");

  await app.signIn(page, ANA, `http://localhost:${front.address().port}/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  state.refusesWrites = true;
  await app.add(page, "Written before the upgrade");
  await expect(app.syncStatus(page)).toHaveText("Offline, 1 change waiting");
  state.release = "next";
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await app.button(page, "Reload").click();
  await expect(page.locator("body")).toHaveAttribute("data-release", "next");
  state.refusesWrites = false;
  await app.unlock(page, ANA);
  await app.saved(page);
  expect(await account.read()).toMatchObject([{ title: "Written before the upgrade" }]);
  await page.close();
  front.close().closeAllConnections();
});
