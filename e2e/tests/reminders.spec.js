// Reminders ring once, however many tabs are open, and never for what has moved.

import * as app from "../support/app.js";
import { event } from "../support/calendar.js";
import { ANA, PHONE, expect, test } from "../support/fixtures.js";
import { clickNotification, watchNotifications } from "../support/notifications.js";
import { openPlanner } from "../support/sample.js";
import { newId } from "../support/sodium.js";

const { button } = app;
const cards = (page) => page.locator(".reminder bdi");
const reminded = (title, time, more) => event(title, `2027-01-13T${time}`, undefined, { reminders: { "before:10": true }, ...more });

const goTo = (context, time) => context.clock.setSystemTime(new Date(`2027-01-13T${time}+01:00`));

test("two tabs ring once, snooze together, and leave out what has moved", async ({ page, context, account }) => {
  const shown = await watchNotifications(context);
  await openPlanner(page, account, "today", [reminded("Dentist", "11:00"), reminded("Moved", "12:00"), reminded("Daily", "12:00", { repeat: "FREQ=DAILY" }), reminded("Lunch", "12:05")]);
  const other = await context.newPage();
  await other.goto("today");
  await app.unlock(other, ANA);

  await goTo(context, "10:50:00");
  for (const tab of [page, other]) await expect(cards(tab)).toHaveText(["Dentist"]);
  await expect.poll(() => shown).toEqual(["Hushday: You have a reminder."]);
  await app.expectAccessible(other);
  await button(other, "Snooze 10 minutes").click();
  await expect(cards(page)).toHaveCount(0);

  await app.go(other, "Settings");
  await expect(other.getByText("A tab must be open")).toBeVisible();
  await other.getByLabel("Name the item in notifications").check();
  await app.saved(other);
  await page.close();
  await goTo(context, "11:05:00");
  await expect(cards(other)).toHaveText(["Dentist"]);
  await expect.poll(() => shown.slice(1)).toEqual(["Dentist: Today 11:00"]);
  await button(other, "Dismiss").click();

  await app.go(other, "Today");
  for (const [title, action] of [["Moved", "Tomorrow"], ["Daily", "Delete"]]) {
    await app.row(other, title).click({ button: "right" });
    await other.getByRole("menuitem", { name: action }).click();
  }
  await button(other, "This one").click();
  await goTo(context, "11:55:00");
  await expect(cards(other)).toHaveText(["Lunch"]);
  await expect.poll(() => shown.slice(2)).toEqual(["Lunch: Today 12:05"]);
  expect(await other.evaluate(() => JSON.stringify(localStorage))).not.toMatch(/Dentist|Lunch/);
});

test("a click on a notification opens a tab if none is left, and is answered once that is unlocked", async ({ page, context, server, account }) => {
  const shown = await watchNotifications(context);
  const [dentist, lunch] = [newId(), newId()];
  await openPlanner(page, account, "today", [reminded("Dentist", "11:00", { id: dentist }), reminded("Lunch", "11:00", { id: lunch })]);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await goTo(context, "10:50:00");
  await expect.poll(() => shown).toHaveLength(2);
  await page.close();

  const tab = await clickNotification(context, dentist);
  expect(tab?.url()).toBe(server.url);
  await expect(button(tab, "Unlock")).toBeVisible();
  expect(await clickNotification(context, lunch, "snooze")).toBeUndefined();
  await app.unlock(tab, ANA);
  await expect(app.field(app.pane(tab), "Title")).toHaveValue("Dentist");
  await expect(tab.getByText("Snoozed for 10 minutes.")).toBeVisible();
  await goTo(context, "11:05:00");
  await expect(cards(tab)).toHaveText(["Lunch"]);
  await clickNotification(context, lunch, "snooze");
  await expect(cards(tab)).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a reminder that was missed while locked shows on unlocking", async ({ page, context, account }) => {
    await openPlanner(page, account, "today", [{ title: "Call Ben", scheduled_at: "2027-01-13T15:00" }]);
    await app.openItem(page, "Call Ben");
    await button(page, "Add a reminder").click();
    await page.getByRole("menuitem", { name: "1 hour before" }).click();
    await expect(button(page, "Remove the reminder 1 hour before")).toBeVisible();
    await button(page, "Add a reminder").click();
    await page.getByRole("menuitem", { name: "At a day and time…" }).click();
    await app.expectAccessible(page);
    await button(page.getByRole("dialog", { name: "Remind me" }), "Add").click();
    await expect(button(page, "Remove the reminder Today 11:00")).toBeVisible();
    await app.saved(page);

    await page.reload();
    await goTo(context, "16:00:00");
    await app.unlock(page, ANA);
    await expect(cards(page)).toHaveText(["Call Ben"]);
    await app.expectAccessible(page);
    await button(page, "Done").click();
    await expect(cards(page)).toHaveCount(0);
    await expect(app.row(page, "Call Ben")).toHaveCount(0);
  });
});
