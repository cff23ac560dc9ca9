// The released version as `scripts/freeze-release` froze it, and a site that serves its client.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { test as base } from "./fixtures.js";
import { ROOT, Server } from "./server.js";

export const RELEASED = join(ROOT, "e2e/releases/a2ec383");
export const frozenJson = (name) => JSON.parse(readFileSync(join(RELEASED, name)));

/** One address, with the released client until `upgrade`. The API is always `server`'s. */
export class ReleasedSite {
  #headers = frozenJson("client.json");
  #upgraded = false;
  #front = createServer((asked, answer) => this.#answer(asked, answer));

  constructor(server) {
    this.server = server;
  }

  get url() {
    return `http://localhost:${this.#front.address().port}/`;
  }

  async start() {
    await once(this.#front.listen(0, "127.0.0.1"), "listening");
    return this;
  }

  /** Stops the server, runs `meanwhile`, and comes back with today's client and none of the old files. */
  async upgrade(meanwhile = async () => {}) {
    await this.server.stop();
    this.#upgraded = true;
    await meanwhile();
    this.server.binary = undefined;
    await this.server.start();
  }

  /** Whether a tab has loaded the released client. */
  async runsIn(page) {
    return Object.hasOwn(this.#headers, await page.locator('script[src^="assets/boot-"]').getAttribute("src"));
  }

  close() {
    this.#front.close().closeAllConnections();
  }

  #answer(asked, answer) {
    const path = asked.url.slice(1).split("?")[0];
    const file = /^(api\/|healthz$)|\./.test(path) ? path : "index.html";
    if (!this.#upgraded && Object.hasOwn(this.#headers, file)) {
      answer.writeHead(200, this.#headers[file]).end(readFileSync(join(RELEASED, "client", `${file}.br`)));
      return;
    }
    const { url, method, headers } = asked;
    const onward = request({ host: "127.0.0.1", port: this.server.port, path: url, method, headers, agent: false }, (got) =>
      pipeline(got, answer.writeHead(got.statusCode, got.headers), () => {}),
    );
    answer.on("close", () => onward.destroy());
    asked.pipe(onward.on("error", () => answer.destroy()));
  }
}

export const test = base.extend({
  /** Where `HUSHDAY_RELEASED_BINARY` names the released binary, that runs until the upgrade. */
  server: async ({ serverFlags }, use) => {
    const server = await Object.assign(new Server(serverFlags), { binary: process.env.HUSHDAY_RELEASED_BINARY }).start();
    await use(server);
    await server.remove();
  },

  released: async ({ server }, use) => {
    const site = await new ReleasedSite(server).start();
    await use(site);
    site.close();
  },

  // So that the site outlasts the pages, which would otherwise report that it is gone.
  browserConsole: async ({ released: _released, browserConsole }, use) => use(browserConsole),
});
