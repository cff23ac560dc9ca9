// What a tab asks of a server that it cannot reach. The page's clock stands still between the steps.

import * as app from "../support/app.js";
import { ANA, NO_NETWORK, expect, test } from "../support/fixtures.js";

const POLL_MS = 2500;
/** They last longer than the minute after which any tab syncs. */
const POLLS = 26;

test("offline, one timer polls, and the event stream returns with the first sync that succeeds", async ({ page, context, server, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  await context.clock.install();
  await app.signIn(page, ANA, "someday");
  await context.clock.pauseAt((await page.evaluate(() => Date.now())) + 20_000);
  // With the clock paused, only the stream can bring these. The first may ride on a sync under way.
  let written = 0;
  const expectStreamToWork = async () => {
    for (const title of ["First", "Second"]) {
      await account.write([{ title }]);
      await expect(app.titles(page)).toHaveCount(++written);
    }
  };
  await expectStreamToWork();

  let requests = [];
  let isReachable = false;
  await page.route("**/api/**", (route) => {
    if (isReachable) return route.continue();
    requests.push(new URL(route.request().url()).pathname);
    return route.abort();
  });
  // A route does not touch the stream that is open, and a restart ends it.
  await server.stop();
  await server.start();
  await expect(app.syncStatus(page)).toHaveText("Offline");

  requests = [];
  for (let polls = 1; polls <= POLLS; polls++) {
    await context.clock.runFor(POLL_MS);
    await expect.poll(() => requests.length).toBeGreaterThanOrEqual(polls);
  }
  expect(requests).toEqual(Array(POLLS).fill("/api/rows"));

  // No `online` event tells of this, so the next poll has to find it.
  isReachable = true;
  const streaming = page.waitForRequest("**/api/events");
  await context.clock.runFor(POLL_MS);
  await app.saved(page);
  await streaming;
  await expectStreamToWork();
});
