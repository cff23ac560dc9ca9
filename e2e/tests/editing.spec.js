// Adding quickly, arranging, searching, and taking it all back.

import * as app from "../support/app.js";
import { PHONE, expect, test } from "../support/fixtures.js";
import { openPlanner } from "../support/sample.js";

const { button, field } = app;
const ideas = (...titles) => titles.map((title, index) => ({ title, order: `a${index}V` }));

async function middle(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function drag(page, from, to, below = 0) {
  const [start, end] = [await middle(from), await middle(to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y + below, { steps: 4 });
  await page.mouse.up();
}

test("quick add shows what it understood, and one click makes it text again", async ({ page, account }) => {
  await openPlanner(page, account, "./", [{ kind: "list", name: "Work" }]);
  await app.addBox(page).fill("Prepare the Friday demo tomorrow 3pm #talks @work p1");
  const marks = page.locator(".add-marks mark");
  await expect(marks).toContainText(["tomorrow", "3pm", "#talks", "@work", "p1"]);
  await app.expectAccessible(page);
  await marks.last().click();
  await page.getByRole("button", { name: "Keep “3pm” as text" }).click();
  await page.keyboard.press("Enter");
  await button(page, "Open").click();
  await expect(field(page, "Title")).toHaveValue("Prepare the Friday demo 3pm p1");
  await expect.poll(() => account.read()).toContainEqual(
    expect.objectContaining({ scheduled_at: "2027-01-14", tags: ["talks"], list: expect.any(String) }),
  );

  await app.addBox(page).evaluate((box) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", "- Eggs\r\n\r\n- Flour\r\n");
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
  });
  await expect(app.titles(page)).toHaveText(["Eggs", "Flour"]);

  const long = "x".repeat(1001);
  await app.addBox(page).fill(long);
  await page.keyboard.press("Enter");
  await expect(page.locator(".toast")).toContainText("up to 1000 characters");
  await expect(app.addBox(page)).toHaveValue(long);
});

test("a day is planned by keyboard alone", async ({ page, account }) => {
  await openPlanner(page, account, "./", []);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key, { delay: 60 });
  };
  const focusedRow = page.locator(".row:focus-within .row-title");
  await press("n");
  await expect(app.addBox(page)).toBeFocused();
  await page.keyboard.type("One\nTwo\nThree\n");
  await press("ArrowDown");
  await expect(focusedRow).toHaveText("One");
  await press("Alt+ArrowDown");
  await expect(app.titles(page)).toHaveText(["Two", "One", "Three"]);
  await expect(focusedRow).toHaveText("One");
  await press("x");
  await expect(focusedRow).toHaveText("Three");
  await press("Control+z");
  await expect(app.titles(page)).toHaveText(["Two", "One", "Three"]);
  await press("Control+Shift+z");
  await expect(app.titles(page)).toHaveText(["Two", "Three"]);

  await press("Enter");
  await expect(app.pane(page)).toBeFocused();
  // As a password manager's autofill sends it.
  await page.evaluate(() => document.body.dispatchEvent(new Event("keydown", { bubbles: true })));
  while (!(await field(page, "Title").evaluate((title) => title === document.activeElement))) await press("Tab");
  await press("End");
  await page.keyboard.type(" and a half");
  await press("Escape");
  await expect(focusedRow).toHaveText("Three and a half");

  await press("Shift+ArrowUp");
  await expect(focusedRow).toHaveText("Two");
  await press("m");
  await expect(page.getByRole("menuitem", { name: "Tick off" })).toBeFocused();
  await press("ArrowDown", "ArrowDown", "ArrowDown", "Enter");
  await expect(app.titles(page)).toHaveCount(0);
  await press("g", "s");
  await expect(app.titles(page)).toHaveText(["Two", "Three and a half"]);

  await press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toBeVisible();
  await app.expectAccessible(page);
  await press("Escape", "Control+k");
  await expect(page.getByRole("combobox")).toBeFocused();
  await app.expectAccessible(page);
  await page.keyboard.type("logb");
  await expect(page.getByRole("option", { selected: true })).toContainText("Logbook");
  await press("Enter");
  await expect(app.titles(page)).toHaveText(["One"]);
  await press("/");
  await expect(page.getByRole("searchbox")).toBeFocused();
});

test("rows are dragged into order, onto a list and to another day, and changed several at once", async ({ page, account }) => {
  await openPlanner(page, account, "someday", [...ideas("A", "B", "C"), { kind: "list", name: "Home" }]);
  await drag(page, app.row(page, "A"), app.row(page, "C"), 20);
  await expect(app.titles(page)).toHaveText(["B", "C", "A"]);
  await expect(app.pane(page)).toBeHidden();
  await app.choose(page, "A", "Move up");
  await expect(app.titles(page)).toHaveText(["B", "A", "C"]);
  await app.row(page, "B").locator(".row-main").focus();
  await page.keyboard.press("m");
  await page.getByRole("menuitem", { name: "Move down" }).press("Enter");
  await expect(app.titles(page)).toHaveText(["A", "B", "C"]);
  // The focus follows the row, and is still there after the frames that restore a lost focus.
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => requestAnimationFrame(done)))));
  await expect(app.row(page, "B").locator(".row-main")).toBeFocused();
  await page.keyboard.press("Alt+ArrowUp");
  await expect(app.titles(page)).toHaveText(["B", "A", "C"]);
  await drag(page, app.row(page, "B"), page.getByRole("link", { name: "Home" }));
  await expect(app.row(page, "B")).toContainText("Home");

  await app.row(page, "B").click({ modifiers: ["Control"] });
  await app.row(page, "C").click({ modifiers: ["Shift"] });
  await expect(page.locator(".selection-bar")).toContainText("3 selected");
  await app.expectAccessible(page);
  await app.choose(page, "A", "Add a tag…");
  await page.keyboard.type("spring\n");
  await expect(page.locator(".row-facts")).toContainText(["#spring", "#spring", "#spring"]);
  await button(page, "Pick a day").click();
  await button(page, "Tomorrow").click();
  await app.go(page, "Upcoming");
  await drag(page, app.row(page, "A"), page.getByRole("heading", { name: "Saturday" }), 10);
  await expect.poll(() => account.read()).toContainEqual(expect.objectContaining({ title: "A", scheduled_at: "2027-01-16" }));
});

test.describe("by touch", () => {
  test.use(PHONE);

  test("a held row is dragged, or selected", async ({ page, context, account }) => {
    await openPlanner(page, account, "someday", ideas("A", "B", "C"));
    const devtools = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) => devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
    const hold = async (title) => {
      await touch("touchStart", await middle(app.row(page, title)));
      await expect(app.row(page, title)).toHaveClass(/dragged/);
    };
    const { x, y } = await middle(app.row(page, "C"));
    await hold("A");
    for (const down of [-40, 0, 20]) await touch("touchMove", { x, y: y + down });
    await touch("touchEnd");
    await expect(app.titles(page)).toHaveText(["B", "C", "A"]);
    await hold("B");
    await touch("touchEnd");
    await app.row(page, "C").tap();
    await button(page.locator(".selection-bar"), "Tick off").tap();
    await expect(app.titles(page)).toHaveText(["A"]);
  });
});

test("lists and tags are renamed, merged and deleted, and each can be undone", async ({ page, account }) => {
  await openPlanner(page, account);
  const menu = async (kind, name) => {
    await button(page, `${kind} actions`).click();
    await page.getByRole("menuitem", { name }).click();
  };
  await app.go(page, "winter");
  await menu("Tag", "Rename or merge");
  await field(page, "Name").fill("Music");
  await button(page, "Merge").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("#music");
  await expect(app.titles(page)).toHaveCount(3);
  await button(page, "Undo").click();
  await expect(app.titles(page)).toHaveCount(2);

  await app.go(page, "Home");
  await menu("List", "Name and colour");
  await field(page, "Name").fill("House");
  await field(page, "pink").check();
  await app.expectAccessible(page);
  await button(page, "Done").click();
  await expect(page.getByRole("link", { name: "House" }).locator(".dot")).toHaveAttribute("data-color", "pink");
  await menu("List", "Move up");
  await expect(page.locator(".place-link:has(.dot) .clip")).toHaveText(["House", "Work", "Lofoten trip"]);
  await menu("List", "Delete the list");
  await expect(app.row(page, "Water the plants")).not.toContainText("House");
  await button(page, "Undo").click();
  await expect(app.row(page, "Water the plants")).toContainText("House");
});

test("search ignores case and accents, and filters", async ({ page, account }) => {
  await openPlanner(page, account, "search", [
    { title: "Café with Zoë", scheduled_at: "2027-01-20", tags: ["friends"] },
    { title: "Clean up", notes: "the CAFETIÈRE", done_at: 1 },
    { title: "Unrelated" },
  ]);
  await page.getByRole("searchbox").pressSequentially("cafe");
  await expect(app.titles(page)).toHaveText(["Café with Zoë", "Clean up"]);
  await button(page, "Filters").click();
  await app.expectAccessible(page);
  await field(page, "Open or done").selectOption("Done or past");
  await expect(app.titles(page)).toHaveText(["Clean up"]);
  await field(page, "Open or done").selectOption("Open or done");
  await field(page, "Tag").selectOption("#friends");
  await expect(app.titles(page)).toHaveText(["Café with Zoë"]);
  await page.getByRole("textbox", { name: "From" }).fill("2027-01-21");
  await expect(page.getByText("Nothing found")).toBeVisible();
});

test("one occurrence, the following or all of a series are changed", async ({ page, account }) => {
  await openPlanner(page, account, "upcoming", [{ title: "Swim", scheduled_at: "2027-01-14", repeat: "FREQ=DAILY;COUNT=4" }]);
  const swim = (index) => page.locator(".row").nth(index);
  await expect(app.titles(page)).toHaveText(["Swim", "Swim", "Swim", "Swim"]);
  await swim(2).click();
  await button(app.pane(page), "This and following").click();
  await field(page, "Title").press("End");
  await page.keyboard.type(" far");
  await expect(app.titles(page)).toHaveText(["Swim", "Swim", "Swim far", "Swim far"]);
  await swim(0).click();
  await button(app.pane(page), "This one").click();
  await field(page, "Title").fill("Paddle");
  await expect(app.titles(page)).toHaveText(["Paddle", "Swim", "Swim far", "Swim far"]);
  await swim(3).locator(".row-main").press("Delete");
  await button(page.getByRole("dialog"), "This one").click();
  await swim(0).getByRole("checkbox").click();
  await expect(app.titles(page)).toHaveText(["Swim", "Swim far"]);
  await app.go(page, "Logbook");
  await expect(app.titles(page)).toHaveText(["Paddle"]);
});

test("a list is made from the add box, and a tag's choices step aside once it is added", async ({ page, account }) => {
  await openPlanner(page, account, "someday", [{ title: "Paint", tags: ["indoors", "weekend"] }]);
  await app.addBox(page).pressSequentially("Oil the gate @Home");
  await page.getByRole("option", { name: "Home New list" }).click();
  await page.keyboard.press("Enter");
  await expect(app.row(page, "Oil the gate")).toContainText("Home");

  await app.openItem(page, "Oil the gate");
  await field(page, "Add a tag").click();
  await expect(page.getByRole("listbox", { name: "Tags" })).toBeVisible();
  await page.keyboard.type("garden\n");
  await expect(page.getByRole("listbox", { name: "Tags" })).toHaveCount(0);
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("listbox", { name: "Tags" }).getByRole("option")).toHaveCount(2);
});

test("what is in the Trash is taken out by its row, and cannot be ticked off there", async ({ page, account }) => {
  await openPlanner(page, account, "trash", [{ title: "Second thoughts", trashed_at: 1 }]);
  await expect(button(page, "Take out of the Trash")).toHaveCSS("opacity", "1");
  await app.row(page, "Second thoughts").locator(".row-main").press("x");
  await button(page, "Take out of the Trash").click();
  await app.go(page, "Someday");
  await expect(app.titles(page)).toHaveText(["Second thoughts"]);
});

test("a suggestion that was highlighted once does not take a later Enter", async ({ page, account }) => {
  await openPlanner(page, account, "someday", [{ title: "Paint", tags: ["home"] }]);
  await app.addBox(page).pressSequentially("Sweep #");
  await expect(page.getByRole("option")).toHaveCount(1);
  for (const key of ["ArrowDown", "Enter", "Enter"]) await page.keyboard.press(key);
  await expect(app.row(page, "Sweep")).toContainText("home");

  await app.addBox(page).pressSequentially("Dig #ho");
  await expect(page.getByRole("option")).toHaveAttribute("aria-selected", "false");
  await page.keyboard.press("Enter");
  await expect(app.row(page, "Dig")).toBeVisible();
});
