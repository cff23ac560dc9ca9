// A frozen tab holds up neither the sync, the server's news nor the reminders of the others.

import * as app from "../support/app.js";
import { ANA, NO_NETWORK, expect, test } from "../support/fixtures.js";
import { watchNotifications } from "../support/notifications.js";
import { freeze, openTab, shiftableClock, signInKept } from "../support/tabs.js";

const RING = "Hushday: You have a reminder.";
const cards = (page) => page.locator(".reminder bdi");

/** An event with a reminder that is due this many minutes from now. */
function remindedIn(minutes, title) {
  const start = new Date(Date.now() + (minutes + 10) * 60_000).toISOString().slice(0, 16);
  return { title, event: true, scheduled_at: `${start}[UTC]`, reminders: { "before:10": true } };
}

test("with a tab frozen in the middle of a push, another syncs and rings, and nothing happens twice", async ({ page, context, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  const [shown, pass] = [await watchNotifications(context), await shiftableClock(context)];
  await account.write([remindedIn(3, "Dentist"), remindedIn(6, "Lunch")]);
  await signInKept(page, ANA, "someday");
  const other = await openTab(context, { url: "someday" });
  // The first tab pushes, since the other cannot until it is let.
  await other.route("**/api/rows", (route) => route.abort());
  const pushing = new Promise((held) => page.route("**/api/rows", held, { times: 1 }));
  await app.add(page, "From the frozen tab");
  const push = await pushing;
  const wake = await freeze(page);
  await other.unroute("**/api/rows");

  const streaming = other.waitForRequest("**/api/events");
  await app.add(other, "From the other");
  await app.saved(other);
  await streaming;
  await account.write([{ title: "From elsewhere" }]);
  await expect(app.titles(other)).toHaveCount(3);
  await pass(other, 3);
  await expect.poll(() => shown).toEqual([RING]);

  await push.continue();
  await wake();
  await expect(app.titles(page)).toHaveCount(3);
  await expect(cards(page)).toHaveText(["Dentist"]);
  await pass(other, 3);
  for (const tab of [page, other]) {
    await expect(cards(tab)).toHaveText(["Lunch", "Dentist"]);
    await app.add(tab, "Afterwards");
    await app.saved(tab);
    await expect(tab.getByRole("alert")).toHaveCount(0);
  }
  expect(shown).toEqual([RING, RING]);
  expect(await account.read()).toHaveLength(7);
});

test("a tab that holds the first release's locks and never answers holds up nothing", async ({ page, context, account }) => {
  const [shown, pass] = [await watchNotifications(context), await shiftableClock(context)];
  await account.write([remindedIn(3, "Dentist")]);
  await page.goto("./");
  await page.evaluate(() => {
    const hold = (name) => new Promise((held) => navigator.locks.request(`hushday / ${name}`, () => new Promise(() => held())).catch(() => {}));
    return Promise.all(["sync", "events", "reminders"].map(hold));
  });
  const tab = await context.newPage();
  const streaming = tab.waitForRequest("**/api/events", { timeout: 0 });
  await app.signIn(tab, ANA);
  await streaming;
  await pass(tab, 3);
  await expect.poll(() => shown).toEqual([RING]);
});

test("a tab that is only slow keeps its turn", async ({ page, context, account }) => {
  await signInKept(page, ANA);
  const other = await openTab(context);
  const pushing = new Promise((held) => context.route("**/api/rows", held, { times: 1 }));
  await app.add(page, "Slow");
  const push = await pushing;
  const waiter = push.request().frame() === page.mainFrame() ? other : page;
  const requests = [];
  waiter.on("request", (request) => request.url().includes("api/rows") && requests.push(request.url()));
  await app.add(waiter, "Waits");
  // A second question means that the answer to the first was accepted.
  await waiter.evaluate(() => {
    let asked = 0;
    return new Promise((done) => new BroadcastChannel("hushday / sync lease").addEventListener("message", ({ data }) => data === "running?" && ++asked === 2 && done()));
  });
  expect(requests).toEqual([]);
  await push.continue();
  await app.saved(waiter);
  expect(await account.read()).toHaveLength(2);
});
