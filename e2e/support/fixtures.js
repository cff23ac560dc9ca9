// Every test gets its own server, and fails on any console error or CSP violation.

import { test as base, expect } from "@playwright/test";
import { Server } from "./server.js";
import { SodiumClient } from "./sodium.js";
import { supplyStretches } from "./stretch.js";

export { expect };

export const ANA = { email: "ana@example.org", handle: "ana", password: "gravel otter lantern mosaic" };
export const BEN = { ...ANA, email: "ben@example.org", handle: "ben" };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const DESKTOP = { viewport: { width: 1280, height: 800 } };

/** What Chromium itself prints when a request cannot be made at all. */
export const NO_NETWORK = /net::ERR_/;

class Console {
  errors = [];
  // Two devices that push at once: the later one is told to pull first, and does.
  expected = [/409 .*api\/rows\)$/];

  /** Allows messages that the test brings about on purpose, such as /401/. */
  allow(...patterns) {
    this.expected.push(...patterns);
  }

  async watch(context) {
    context.on("console", (message) => {
      if (message.type() === "error") this.errors.push(`${message.text()} (${message.location().url})`);
    });
    context.on("weberror", (error) => this.errors.push(String(error.error().stack ?? error.error())));
    await context.addInitScript(() =>
      addEventListener("securitypolicyviolation", (event) =>
        console.error(`CSP violation: ${event.violatedDirective} ${event.blockedURI}`),
      ),
    );
  }

  unexpected() {
    return this.errors.filter((error) => !this.expected.some((pattern) => pattern.test(error)));
  }
}

export const test = base.extend({
  serverFlags: [[], { option: true }],
  /** Tests about signing in set this, so that the browser runs Argon2id itself. */
  realStretch: [false, { option: true }],

  server: async ({ serverFlags }, use) => {
    const server = await new Server(serverFlags).start();
    await use(server);
    await server.remove();
  },

  baseURL: ({ server }, use) => use(server.url),

  // It needs the server, so that it is judged before the server goes away.
  browserConsole: async ({ server: _server }, use) => {
    const watched = new Console();
    await use(watched);
    expect(watched.unexpected(), "the browser's console").toEqual([]);
  },

  context: async ({ context, browserConsole, realStretch }, use) => {
    await browserConsole.watch(context);
    if (!realStretch) await supplyStretches(context);
    await use(context);
  },

  /** Gives a page in another browser profile. */
  newDevice: async ({ browser, server, browserConsole, realStretch }, use) => {
    const contexts = [];
    await use(async (options = {}) => {
      const context = await browser.newContext({ baseURL: server.url, ...options });
      contexts.push(context);
      await browserConsole.watch(context);
      if (!realStretch) await supplyStretches(context);
      return context.newPage();
    });
    for (const context of contexts) await context.close();
  },

  /** Ana's account, made without a browser. `account.write` fills it, `account.read` inspects it. */
  account: async ({ server }, use) => use(await new SodiumClient(server.url, ANA).signUp()),
});
