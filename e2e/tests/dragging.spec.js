// What every drag shares: scrolling at an edge, Escape, and the click that follows a drop.

import * as app from "../support/app.js";
import { at, drag, entry, event, stored, within } from "../support/calendar.js";
import { expect, test } from "../support/fixtures.js";
import { openPlanner } from "../support/sample.js";

const WED = "2027-01-13";
const scrolled = (locator) => locator.evaluate((node) => node.scrollTop);

/** Presses at `from` and moves to `to`, without letting go. */
async function dragOn(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await expect(page.locator(".drag-ghost")).toHaveCount(1);
}

test("a drag scrolls the hours at their edge, and Escape cancels it but leaves the pane open", async ({ page, account }) => {
  await openPlanner(page, account, "calendar", [event("Dentist", `${WED}T11:00`, `${WED}T12:00`)]);
  await entry(page, "Dentist").click();
  await expect(app.pane(page)).toBeVisible();
  const [hours, from] = [page.locator(".hours-scroll"), await within(entry(page, "Dentist"))];
  const before = await scrolled(hours);
  await dragOn(page, from, { x: from.x, y: (await within(hours, 0.5, 1)).y });
  await expect.poll(() => scrolled(hours)).toBeGreaterThan(before + 50);
  await page.keyboard.press("Escape");
  await expect(page.locator(".drag-ghost, .marked, .lifted")).toHaveCount(0);
  await page.mouse.up();
  await expect(app.pane(page)).toBeVisible();

  // Had the cancelled drag moved it, or its click opened a popup, this would end elsewhere.
  await hours.evaluate((node, top) => (node.scrollTop = top), before);
  await drag(page, await at(page, WED, 11.5), await at(page, WED, 13.5));
  await expect.poll(() => stored(account, "Dentist")).toBe("01-13T13:00[] 01-13T14:00[]");
});

test("a drag scrolls a list at its edge, is cancelled by Escape, and drops onto a tag", async ({ page, account }) => {
  const tasks = Array.from({ length: 60 }, (_, index) => ({ title: `Task ${index + 10}`, order: `a${index + 10}V` }));
  await openPlanner(page, account, "someday", [...tasks, { title: "Tagged", scheduled_at: WED, tags: ["spring"] }]);
  const list = page.locator(".lines-scroll");
  await dragOn(page, await within(app.row(page, "Task 10")), await within(list, 0.5, 1));
  await expect.poll(() => scrolled(list)).toBeGreaterThan(200);
  await page.keyboard.press("Escape");
  await expect(page.locator(".drag-ghost, .drop-line, .dragged")).toHaveCount(0);
  await page.mouse.up();
  await list.evaluate((node) => (node.scrollTop = 0));
  await expect(app.titles(page).first()).toHaveText("Task 10");

  const tag = page.getByRole("link", { name: "spring" });
  await dragOn(page, await within(app.row(page, "Task 11")), await within(tag));
  await expect(tag).toHaveClass(/drop-target/);
  await page.mouse.up();
  await expect(app.row(page, "Task 11")).toContainText("#spring");
  await expect(tag).not.toHaveClass(/drop-target/);
  await expect(app.pane(page)).toBeHidden();
});
