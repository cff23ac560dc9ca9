// The month, the week and the day: by mouse, by touch and by keyboard alone.

import * as app from "../support/app.js";
import { at, cell, drag, entry, event, holdAndDrag, hours, slide, stored, within } from "../support/calendar.js";
import { PHONE, expect, test } from "../support/fixtures.js";
import { openPlanner } from "../support/sample.js";

const { button, field } = app;
const [MON, TUE, WED, THU, FRI] = [11, 12, 13, 14, 15].map((day) => `2027-01-${day}`);
const WEEK = [
  event("Dentist", `${WED}T11:00`, `${WED}T12:00`),
  event("Review <b>", `${WED}T11:30`, `${WED}T13:00`),
  event("Ski trip", "2027-01-16", "2027-01-19"),
  event("Standup", "2027-01-04T09:00", "2027-01-04T09:30", { repeat: "FREQ=WEEKLY;BYDAY=MO,TU" }),
  { title: "Pay rent", scheduled_at: THU },
  { title: "Fix the bike" },
];

const heading = (page) => page.getByRole("heading", { level: 1 });
const isAt = (account, title, when) => expect.poll(() => stored(account, title)).toBe(when);

async function name(page, title) {
  await field(page.getByRole("dialog", { name: "New item" }), "Title").fill(title);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

test("a week is laid out, and a mouse creates, moves and resizes in it", async ({ page, account }) => {
  await openPlanner(page, account, "calendar", WEEK);
  await expect(page.locator(".week-number")).toContainText("W2");
  const [dentist, review] = [await entry(page, "Dentist").boundingBox(), await entry(page, "Review <b>").boundingBox()];
  expect(dentist.x + dentist.width).toBeLessThanOrEqual(review.x + 1);
  expect(dentist.y).toBeCloseTo((await at(page, WED, 11)).y, -0.5);
  expect((await hours(page, WED).locator(".now-line").boundingBox()).y).toBeCloseTo((await at(page, WED, 10)).y, -1);
  await app.expectAccessible(page);

  const ten = await at(page, FRI, 10.2);
  await page.mouse.click(ten.x, ten.y);
  await app.expectAccessible(page);
  await name(page, "Coffee #friends");
  await isAt(account, "Coffee", "01-15T10:00[] 01-15T11:00[]");
  await drag(page, await at(page, THU, 15.4), await at(page, THU, 13.1));
  await name(page, "Workshop");
  await isAt(account, "Workshop", "01-14T13:00[] 01-14T15:30[]");

  await drag(page, await within(entry(page, "Dentist")), await at(page, TUE, 14.5));
  await isAt(account, "Dentist", "01-12T14:00[] 01-12T15:00[]");
  await drag(page, await within(entry(page, "Dentist"), 0.5, 1), await at(page, TUE, 15.75));
  await isAt(account, "Dentist", "01-12T14:00[] 01-12T15:45[]");
  await expect(app.pane(page)).toHaveCount(0);
  await page.keyboard.press("Control+z");
  await isAt(account, "Dentist", "01-12T14:00[] 01-12T15:00[]");
  await drag(page, await within(entry(page, "Dentist")), await within(cell(page, MON)));
  await isAt(account, "Dentist", "01-11");

  await button(page, "Undated tasks").click();
  await app.expectAccessible(page);
  await drag(page, await within(entry(page, "Fix the bike")), await at(page, MON, 12.3));
  await isAt(account, "Fix the bike", "01-11T12:15");
  await drag(page, await within(entry(page, "Pay rent")), await within(page.locator(".undated")));
  await isAt(account, "Pay rent", "");
  await entry(page, "Fix the bike").locator(".entry-mark").click();
  await expect(entry(page, "Fix the bike")).toContainText("done");

  await drag(page, await within(hours(page, TUE).locator(".entry")), await at(page, TUE, 8.25));
  await button(page, "This and following").click();
  await expect(entry(page, "Standup")).toContainText(["09:00–09:30", "08:00–08:30"]);
  await button(page, "Next week").click();
  await expect(entry(page, "Standup")).toContainText(["08:00–08:30", "08:00–08:30"]);
  await entry(page, "Ski trip").click();
  await expect(field(app.pane(page), "Title")).toHaveValue("Ski trip");
});

test("a month has bars, counts what it has no room for, and survives any rule", async ({ page, account }) => {
  const busy = [8, 9, 10, 11, 12, 13].map((hour) => event(`Talk ${hour}`, `2027-01-21T${String(hour).padStart(2, 0)}:00`));
  const never = event("Never", "2027-02-01T09:00", undefined, { repeat: "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30" });
  await openPlanner(page, account, "calendar", [...WEEK, ...busy, never, event("Tick", "2027-02-02T00:00", undefined, { repeat: "FREQ=SECONDLY" })]);
  await button(page, "Month").click();
  await expect(page.locator(".week-number")).toContainText(["53", "1", "2", "3", "4"]);
  await expect(entry(page, "Ski trip")).toHaveCount(2);
  await app.expectAccessible(page);

  await drag(page, await within(entry(page, "Dentist")), await within(cell(page, "2027-01-27")));
  await isAt(account, "Dentist", "01-27T11:00[] 01-27T12:00[]");
  await drag(page, await within(entry(page, "Ski trip").last(), 1), await within(cell(page, "2027-01-20")));
  await isAt(account, "Ski trip", "01-16 01-20");
  await drag(page, await within(cell(page, "2027-01-06"), 0.5, 0.8), await within(cell(page, "2027-01-08")));
  await name(page, "Fair");
  await isAt(account, "Fair", "01-06 01-08");
  await cell(page, "2027-01-29").click();
  await name(page, "Lunch 1pm");
  await isAt(account, "Lunch", "01-29T13:00[]");

  await cell(page, "2027-01-21").getByRole("button", { name: /more/ }).click();
  await expect(page.getByRole("dialog").locator(".entry")).toHaveCount(6);
  await app.expectAccessible(page);
  await page.getByRole("dialog").getByText("Talk 13").click();
  await expect(field(app.pane(page), "Title")).toHaveValue("Talk 13");

  await button(page, "Next month").click();
  await expect(heading(page)).toHaveText("February 2027");
  await expect(entry(page, "Never")).toHaveCount(1);
  await cell(page, "2027-02-10").locator(".day-button").click();
  await expect(entry(page, "Tick")).toHaveCount(96);
});

test("the calendar works by keyboard alone", async ({ page, account }) => {
  await openPlanner(page, account, "calendar", WEEK);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (target) => {
    for (let tabs = 0; tabs < 60 && !(await target.evaluate((node) => node === document.activeElement)); tabs++) await press("Tab");
    await expect(target).toBeFocused();
  };

  await tabTo(entry(page, "Dentist"));
  for (const [key, when] of [
    ["Shift+ArrowDown", "01-13T11:15[] 01-13T12:15[]"],
    ["Shift+ArrowRight", "01-14T11:15[] 01-14T12:15[]"],
    ["Alt+ArrowDown", "01-14T11:15[] 01-14T12:30[]"],
  ]) {
    await press(key);
    await isAt(account, "Dentist", when);
    await expect(entry(page, "Dentist")).toBeFocused();
  }
  await press("Delete");
  await expect(entry(page, "Dentist")).toHaveCount(0);
  await press("Control+z");
  await expect(entry(page, "Dentist")).toHaveCount(1);

  await press("m");
  for (const [key, day] of [["ArrowDown", "2027-01-20"], ["ArrowLeft", "2027-01-19"], ["PageDown", "2027-02-19"]]) {
    await expect(page.locator(".month .day-button:focus")).toHaveCount(1);
    await press(key);
    await expect(cell(page, day).locator(".day-button")).toBeFocused();
  }
  await press("Enter");
  await expect(page.locator(".day-hours")).toHaveAttribute("data-day", "2027-02-19");
  await press("c");
  await expect(field(page, "Title")).toBeFocused();
  await page.keyboard.type("Haircut\n");
  await isAt(account, "Haircut", "02-19T09:00[] 02-19T10:00[]");
  await tabTo(heading(page).getByRole("button"));
  await press("Enter");
  await expect(field(page, "Day")).toHaveValue("2027-02-19");
  await field(page, "Day").fill("2028-05-17");
  await press("Enter");
  await expect(heading(page)).toHaveText("May 2028");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await press("t");
  await expect(heading(page)).toHaveText("January 2027");
});

test("a month that was worked out ahead follows an edit from elsewhere", async ({ page, account }) => {
  await openPlanner(page, account, "calendar", [event("Call", `${WED}T12:00`), event("Skiing", "2027-02-17", "2027-02-18")]);
  await button(page, "Month").click();
  for (const turn of ["Next month", "Previous month"]) await button(page, turn).click();
  await account.write([{ title: "Wax the skis", scheduled_at: "2027-02-10" }, { title: "Arrived", scheduled_at: THU }]);
  await expect(page.locator(".entry-title")).toHaveText(["Call", "Arrived"]);
  await button(page, "Next month").click();
  await expect(page.locator(".entry")).toHaveText(["Wax the skis, task", /^Skiing, .*17 Feb.*18 Feb$/]);
  // The button that showed the call in January now shows the task, with nothing left of the call.
  await expect(cell(page, "2027-02-10").locator(".entry")).toHaveAttribute("title", "Wax the skis");
  await entry(page, "Wax the skis").click();
  await expect(field(page, "Title")).toHaveValue("Wax the skis");
});

test("another zone moves events, but not tasks or whole days", async ({ newDevice, account }) => {
  const page = await newDevice({ timezoneId: "America/New_York", locale: "en-US" });
  await openPlanner(page, account, "calendar", [event("Call", `${WED}T12:00`), { title: "Pill", scheduled_at: `${WED}T12:00` }, event("Holiday", THU)]);
  await expect(entry(page, "Call")).toContainText(/6:00\sAM/);
  await expect(entry(page, "Pill")).toContainText(/12:00\sPM/);
  await expect(cell(page, THU)).toContainText("Holiday");
  await expect(page.locator(".weekday").first()).toHaveText("Sun");
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a finger scrolls and swipes, and after a hold it drags", async ({ page, account }) => {
    await openPlanner(page, account, "calendar", WEEK);
    await expect(page.locator(".day-hours")).toHaveAttribute("data-day", WED);
    await app.expectAccessible(page);

    await holdAndDrag(page, await within(entry(page, "Dentist"), 0.5, 0.25), await at(page, WED, 8.25));
    await isAt(account, "Dentist", "01-13T08:00[] 01-13T09:00[]");
    await holdAndDrag(page, await within(entry(page, "Dentist"), 0.5, 0.9), await at(page, WED, 10));
    await isAt(account, "Dentist", "01-13T08:00[] 01-13T10:00[]");
    await holdAndDrag(page, await at(page, WED, 13.6), await at(page, WED, 14.9));
    await name(page, "Walk");
    await isAt(account, "Walk", "01-13T13:30[] 01-13T15:00[]");

    await slide(page, { x: 330, y: 400 }, { x: 90, y: 405 });
    await expect(page.locator(".day-hours")).toHaveAttribute("data-day", THU);
    await button(page, "Undated tasks").tap();
    await holdAndDrag(page, await within(entry(page, "Fix the bike")), await at(page, THU, 10.1));
    await isAt(account, "Fix the bike", "01-14T10:00");
    await button(page, "Undated tasks").tap();

    const scrolled = () => page.locator(".hours-scroll").evaluate((node) => node.scrollTop);
    const before = await scrolled();
    await slide(page, await within(entry(page, "Fix the bike")), await at(page, THU, 7.2));
    await expect.poll(scrolled).toBeGreaterThan(before);
    await isAt(account, "Fix the bike", "01-14T10:00");

    for (const view of ["Week", "Month"]) {
      await button(page, view).tap();
      await app.expectAccessible(page);
    }
    await entry(page, "Pay rent").tap();
    await expect(field(page, "Title")).toHaveValue("Pay rent");
  });
});

test("week numbers can be turned off", async ({ page, account }) => {
  await openPlanner(page, account, "calendar", WEEK);
  await expect(page.locator(".week-number")).toContainText("W2");
  await app.go(page, "Settings");
  await field(page, "Show week numbers").uncheck();
  await app.go(page, "Calendar");
  await expect(entry(page, "Dentist")).toBeVisible();
  await expect(page.locator(".week-number")).toHaveCount(0);
});
