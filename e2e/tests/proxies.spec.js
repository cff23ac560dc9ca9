// The app through real Caddy and nginx, with the files in deploy/.

import { readFileSync } from "node:fs";
import { get } from "node:https";
import * as app from "../support/app.js";
import { ANA, expect, test as base } from "../support/fixtures.js";
import { freePort, startProxy } from "../support/proxies.js";
import { Server, hushday } from "../support/server.js";
import { SodiumClient } from "../support/sodium.js";

const IMPORTED = 3000;

const test = base.extend({
  kind: ["", { option: true }],
  path: ["", { option: true }],
  // The proxies' certificates are from authorities of their own, and a service worker minds that.
  launchOptions: [
    ({ launchOptions }, use) => use({ ...launchOptions, args: [...launchOptions.args, "--ignore-certificate-errors"] }),
    { scope: "worker" },
  ],
  server: async ({ kind, path }, use) => {
    const port = await freePort();
    const publicUrl = `https://localhost:${port}${path}`;
    const flags = ["--public-url", publicUrl, "--trusted-proxy", "127.0.0.1", "--signups", "invite", "--log-level", "debug"];
    const server = await new Server(flags).start();
    let proxy;
    try {
      proxy = await startProxy(kind, { port, path, upstream: `127.0.0.1:${server.port}` });
      await use(Object.assign(server, { publicUrl, authority: proxy.authority }));
    } finally {
      await proxy?.stop();
      await server.remove();
    }
  },
});

/** Asks from another loopback address than the proxy's, and claims to be someone else again. */
function askFrom(localAddress, { publicUrl, authority }) {
  const options = { localAddress, family: 4, ca: readFileSync(authority), headers: { "X-Forwarded-For": "192.0.2.1" } };
  return new Promise((answered, failed) => get(`${publicUrl}/healthz`, options, answered).on("error", failed));
}

async function importCsv(page, text) {
  await app.go(page, "Settings");
  await page.getByRole("link", { name: "Import and export" }).click();
  const chooser = page.waitForEvent("filechooser");
  await app.button(page, "Choose files").click();
  await (await chooser).setFiles({ name: "tasks.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await page.getByRole("button", { name: /^Import [\d,]+ items$/ }).click({ timeout: 120_000 });
}

for (const kind of ["caddy", "nginx"]) {
  for (const path of ["", "/plan"]) {
    test.describe(`${kind}${path && " under a sub-path"}`, () => {
      test.use({ kind, path });

      test("sign-up, live sync, a large import and the client's address", async ({ page, context, newDevice, server }) => {
        await expect.poll(() => server.log).toContain("join#");
        await app.signUp(page, ANA, server.log.match(/https:\S+join#\S+/)[0]);
        const cookie = (await context.cookies()).find(({ httpOnly }) => httpOnly);
        expect(cookie).toMatchObject({ name: expect.stringMatching(/^__Host-/), secure: true, httpOnly: true });
        const scope = await page.evaluate(async () => (await navigator.serviceWorker.ready).scope);
        expect(scope).toBe(`${server.publicUrl}/`);

        const other = await newDevice();
        await app.signIn(other, ANA, server.publicUrl);
        // A stream of the test's own, since the app would hide a buffering proxy by polling.
        await other.evaluate(() => {
          globalThis.heard = [];
          new EventSource("api/events").addEventListener("message", ({ data }) => globalThis.heard.push(data));
        });
        await other.waitForFunction(() => globalThis.heard.length === 1);
        await app.add(page, "Through the proxy");
        await other.waitForFunction(() => globalThis.heard.length > 1);
        await expect(app.titles(other)).toHaveText(["Through the proxy"]);
        await other.close();

        const lines = Array.from({ length: IMPORTED }, (_, number) => `Imported ${number},${"A long note. ".repeat(50)}`);
        await importCsv(page, `Title,Notes\n${lines.join("\n")}`);
        const direct = await new SodiumClient(server.url, ANA).signIn();
        const imported = async () => (await direct.read()).filter(({ title }) => title?.startsWith("Imported")).length;
        await expect.poll(imported, { timeout: 120_000, intervals: [3000] }).toBe(IMPORTED);
        await app.saved(page);

        const answer = (await askFrom("127.0.0.9", server)).resume();
        expect(answer.headers["strict-transport-security"]).toContain("max-age");
        await expect.poll(() => server.log).toMatch(/healthz.* client=127\.0\.0\.9 /);
        expect(await hushday("verify", server.publicUrl, "--ca", server.authority)).toContain("match this binary");
      });
    });
  }
}
