// Each place, at both sizes.

import * as app from "../support/app.js";
import { DESKTOP, PHONE, expect, test } from "../support/fixtures.js";
import { openPlanner } from "../support/sample.js";

const { button, field } = app;
const lines = (page) => page.locator(".line-heading h2, .row-title");
const TODAY = [
  "Overdue", "Renew the passport",
  "Events", "Stand-up", "Lunch at the harbour", "Design review",
  "Tasks", "Pick up the parcel", "Send the spring budget", "Water the plants",
];

async function expectFitsAndAccessible(page) {
  const overflowing = await page.locator("html, .place-scroll, .pane-body").evaluateAll((all) =>
    all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.className),
  );
  expect(overflowing, "sideways scrolling").toEqual([]);
  await app.expectAccessible(page);
}

for (const [size, options] of [["desktop", DESKTOP], ["phone", { ...PHONE, viewport: { width: 360, height: 780 } }]]) {
  test.describe(size, () => {
    test.use(options);

    test("each place shows what belongs there", async ({ page, account }) => {
      await openPlanner(page, account);
      await expect(lines(page)).toHaveText(TODAY);
      await expectFitsAndAccessible(page);
      await app.openItem(page, "Send the spring budget");
      await expectFitsAndAccessible(page);
      await page.getByRole("button", { name: /^When/ }).click();
      await expectFitsAndAccessible(page);
      await page.goBack();
      await expect(field(page, "Day")).toBeHidden();
      await page.goBack();
      await expect(app.pane(page)).toBeHidden();

      await app.go(page, "Upcoming");
      await expect(lines(page)).toContainText(["Tomorrow", "Stand-up", "Dentist", "Planning", "Friday", "Book the ferry"]);
      await expect(app.row(page, "Dentist")).toContainText("10:30–11:15");
      await expectFitsAndAccessible(page);
      for (const [place, titles] of [
        ["Someday", ["Learn the cello", "Paint the hallway", "Skate on the lake"]],
        ["Lofoten trip", ["Book the ferry", "Renew the passport"]],
        ["music", ["Choir", "Learn the cello"]],
        ["Logbook", ["Return the library books"]],
        ["Trash", ["An idea that did not last"]],
        ["Shared", []],
        ["Settings", []],
      ]) {
        await app.go(page, place);
        await expect(page.getByRole("heading", { level: 1 })).toContainText(place);
        await expect.poll(async () => (await app.titles(page).allTextContents()).sort()).toEqual(titles);
        expect(`${page.url()} ${await page.title()}`).not.toMatch(/lofoten|music/i);
        await expectFitsAndAccessible(page);
      }
    });

    test("an empty place says what belongs there", async ({ page, account }) => {
      await openPlanner(page, account, "./", []);
      for (const place of ["Today", "Upcoming", "Someday", "Logbook", "Trash", "Search"]) {
        await app.go(page, place);
        await expect(page.getByRole("heading", { level: 1 })).toHaveText(place);
        await expect(page.locator(".empty p")).toBeVisible();
      }
      await expectFitsAndAccessible(page);
    });

    test("an item is added, filled in, ticked off, reopened, deleted and restored", async ({ page, account }) => {
      await openPlanner(page, account, "someday", []);
      await app.add(page, "Skate");
      await app.openItem(page, "Skate");
      await field(page, "Notes").fill("**Cold** <img src=x> [bad](javascript:alert(1)) ![map](https://example.org/map.png)");
      await field(page, "Add a step").click();
      await expect(page.locator(".markdown strong")).toHaveText("Cold");
      await expect(page.locator(".markdown img, .markdown [href^=javascript]")).toHaveCount(0);
      await expect(page.locator(".markdown")).toContainText("<img src=x>");
      await page.keyboard.type("Sharpen\nDress warmly\n");
      await field(page, "Done: Sharpen").check();
      await field(page, "Priority").selectOption("High priority");
      await field(page, "Add a tag").pressSequentially("Winter,outdoors\n");
      await field(page, "Place").fill("North shore");
      await field(page, "Coordinates").fill("200, 10");
      await page.keyboard.press("Enter");
      await expect(page.getByRole("alert")).toContainText("not a place on Earth");
      await field(page, "Coordinates").fill("59,97; 10,73");
      await page.keyboard.press("Enter");

      await page.getByRole("button", { name: /^When/ }).click();
      await field(page, "Day").fill("2027-02-06");
      await field(page, "Time").fill("11:00");
      await field(page, "End time").fill("12:30");
      await button(page, "Sunday 7 February").click();
      await page.getByRole("button", { name: /^Due/ }).click();
      await button(page, "Next week").click();
      await expect.poll(() => account.read()).toMatchObject([
        {
          title: "Skate", priority: 1, tags: ["outdoors", "winter"], loc_label: "North shore", loc_lat: 59.97, loc_lng: 10.73,
          scheduled_at: "2027-02-07T11:00", ends_at: "2027-02-07T12:30", deadline: "2027-01-18",
        },
      ]);
      await button(app.pane(page), "Close").click();

      await app.go(page, "Upcoming");
      await expect(app.row(page, "Skate").first()).toContainText("1/2");
      await app.row(page, "Skate").first().getByRole("checkbox").click();
      await app.go(page, "Logbook");
      await app.row(page, "Skate").getByRole("checkbox", { checked: true }).click();
      await expect(app.titles(page)).toHaveCount(0);
      await app.go(page, "Upcoming");
      await app.choose(page, "Skate", "Delete");
      await app.go(page, "Trash");
      await app.choose(page, "Skate", "Restore");
      await button(page, "Undo").click();
      await button(page, "Empty the Trash").click();
      await button(page, "Delete for ever").click();
      await expect(app.titles(page)).toHaveCount(0);
      await expect.poll(async () => JSON.stringify(await account.read())).not.toMatch(/Skate|Cold|Sharpen|North/);
    });
  });
}

test("Today turns over at midnight, and what is overdue moves to it in one press", async ({ page, account }) => {
  await openPlanner(page, account, "./", [
    { title: "Left over", scheduled_at: "2027-01-13T15:00" },
    { title: "Passed", event: true, scheduled_at: "2027-01-13" },
  ]);
  await page.clock.fastForward("14:00:30");
  await expect(page.getByText("Thursday 14 January")).toBeVisible();
  await expect(lines(page)).toHaveText(["Overdue", "Left over"]);
  await button(page, "Move all to today").click();
  await expect(lines(page)).toHaveText(["Tasks", "Left over"]);
  await expect(app.row(page, "Left over")).toContainText("15:00");
});

test.describe("one zone west", () => {
  test.use({ timezoneId: "Europe/London", locale: "en-US" });

  test("a task keeps its time and an event its moment, in the browser's manner until that is set", async ({ page, account }) => {
    await openPlanner(page, account, "./", [
      { title: "Task", scheduled_at: "2027-01-13T14:00" },
      { title: "Event", event: true, scheduled_at: "2027-01-13T14:00[Europe/Oslo]" },
    ]);
    await expect(page.locator(".row-facts")).toHaveText([/1:00\sPM/, /2:00\sPM/]);
    await app.go(page, "Settings");
    await field(page, "Clock").selectOption("24 hours");
    await field(page, "Theme").selectOption("Dark");
    await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
    await app.go(page, "Today");
    await expect(page.locator(".row-facts")).toHaveText([/13:00/, /14:00/]);
    await app.openItem(page, "Event");
    await page.getByRole("button", { name: /^When/ }).click();
    await field(page, "Time zone").selectOption("Wherever I am");
    await expect(page.locator(".row-facts")).toHaveText([/14:00/, /14:00/]);
  });
});

test("of 10,000 items only those on the screen are drawn", async ({ page, account }) => {
  const items = Array.from({ length: 10_000 }, (_, index) => ({ title: `Idea ${index}`, order: `a${1e5 + index}V` }));
  await openPlanner(page, account, "someday", items);
  await app.row(page, "Idea 0").locator(".row-main").press("End");
  await expect(app.row(page, "Idea 9999").locator(".row-main")).toBeFocused();
  await expect(app.row(page, "Idea 9999")).toBeInViewport();
  expect(await app.titles(page).count()).toBeLessThan(40);
});
