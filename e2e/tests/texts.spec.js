// What was typed is never dropped: not by a limit, and not by an undo on another device.

import * as app from "../support/app.js";
import { ANA, expect, test } from "../support/fixtures.js";

const { button, field } = app;

async function typeAtEnd(page, text) {
  if (!(await field(page, "Notes").isVisible())) await button(page, "Edit the notes").click();
  await field(page, "Notes").press("Control+End");
  await page.keyboard.insertText(text);
}

test("undo leaves notes that another device has rewritten", async ({ page, newDevice, account }) => {
  await account.write([{ title: "Trip" }]);
  const other = await newDevice();
  for (const device of [page, other]) {
    await app.signIn(device, ANA, "someday");
    await app.openItem(device, "Trip");
  }
  await field(page, "Notes").pressSequentially("By train");
  await app.pane(page).focus();
  await button(other, "Edit the notes").click();
  await expect(field(other, "Notes")).toHaveValue("By train");
  await field(other, "Notes").fill("By ferry");
  await expect(app.pane(page)).toContainText("By ferry");
  await page.keyboard.press("Control+z");
  await expect(page.getByText("Not undone: typing. It has been changed since")).toBeVisible();
  await expect(app.pane(page)).toContainText("By ferry");
});

test("text past the limit outlasts the pane and a reload, until it is shortened or discarded", async ({ page, account }) => {
  const notes = "word ".repeat(13_107);
  await account.write([{ title: "Diary", notes }]);
  await app.signIn(page, ANA, "someday");
  await app.openItem(page, "Diary");
  await typeAtEnd(page, "Too much");
  await expect(page.getByRole("alert")).toContainText("Notes can hold 64 KB");
  await expect(app.syncStatus(page)).toHaveText("Not synced, 1 change waiting");
  await button(app.pane(page), "Close").click();
  await page.reload();
  await app.unlock(page, ANA);
  await expect(page.getByText("What you typed in “Diary” does not fit")).toBeVisible();
  await app.expectAccessible(page);
  await button(page, "Open the item").click();
  await expect(field(page, "Notes")).toHaveValue(`${notes}Too much`);
  await field(page, "Notes").press("Control+Home");
  for (let key = 0; key < 7; key++) await page.keyboard.press("Delete");
  await app.saved(page);
  expect((await account.read()).map((row) => row.notes.slice(-8))).toEqual(["Too much"]);

  await field(page, "Title").fill("x".repeat(1001));
  await button(page, "Discard the text").click();
  await expect(field(page, "Title")).toHaveValue("Diary");
  await app.saved(page);
});

test("typing in turn at the end of a long note keeps the text that no longer fits the row", async ({ page, newDevice, account }) => {
  await account.write([{ title: "Diary", notes: "word ".repeat(13_000) }]);
  const other = await newDevice();
  for (const device of [page, other]) {
    await app.signIn(device, ANA, "someday");
    await app.openItem(device, "Diary");
  }
  // Each goes on from its own text, so each turn keeps the other's as another version.
  for (const [turn, [device, watching]] of [[page, other], [other, page], [page, other], [other, page], [page, other]].entries()) {
    await typeAtEnd(device, `${turn}`);
    await app.saved(device);
    await expect.poll(async () => (await account.read())[0].notes.at(-1)).toBe(`${turn}`);
    await expect(watching.locator(".other-version")).toHaveCount(Object.keys((await account.read())[0].conflicts ?? {}).length);
    if (turn === 0) await expect(app.pane(watching)).toContainText("word 0");
  }
  await typeAtEnd(other, " the last words");
  await expect(other.getByRole("alert")).toContainText("grown too large");
  await expect(app.syncStatus(other)).toHaveText("Not synced, 1 change waiting");
  await button(app.pane(other), "Close").click();
  await app.openItem(other, "Diary");
  await expect(field(other, "Notes")).toHaveValue(/the last words$/);
  await button(other, "Let it go").first().click();
  await app.saved(other);
  expect((await account.read())[0].notes).toMatch(/the last words$/);
});
