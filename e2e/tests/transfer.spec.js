// Import and export, from the file picker to the server's rows and back.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as app from "../support/app.js";
import { entry } from "../support/calendar.js";
import { leaks, recordRequests } from "../support/canary.js";
import { NO_CORPUS, corpusCalendars, hasCorpus } from "../support/corpus.js";
import { BEN, NO_NETWORK, PHONE, expect, test } from "../support/fixtures.js";
import { CORPUS, agenda } from "../support/ical.js";
import { busyPlanner, openPlanner } from "../support/sample.js";
import { ROOT } from "../support/server.js";
import { SodiumClient } from "../support/sodium.js";

const { button, field } = app;
const PAGE = "settings/import-export";
const sample = (name) => join(ROOT, "planner/tests/transfer/fixtures", name);
const typed = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const panel = (page) => page.locator(".import-panel");
const importButton = (page) => page.getByRole("button", { name: /^Import( \d+ items?)?$/ });
const items = async (account) => (await account.read()).filter((row) => row.title !== undefined);

async function pick(page, files) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose files").click();
  await (await chooser).setFiles(files);
}

async function confirm(page) {
  await importButton(page).click();
  await expect(panel(page)).toContainText("Imported");
}

async function downloaded(page, click) {
  const download = page.waitForEvent("download");
  await click();
  return readFileSync(await (await download).path());
}

const exported = (page, kind) => downloaded(page, () => button(page, `Export: ${kind}`).click());

test("a calendar is previewed, imported once, undone, and never sent to the server", async ({ page, context, account }) => {
  const requests = recordRequests(context);
  await openPlanner(page, account, PAGE, [{ title: "Already here" }]);
  const loadedWorker = () => [...requests.keys()].some((request) => /transfer.*\.wasm$/.test(request));
  await app.expectAccessible(page);
  expect(loadedWorker()).toBe(false);

  await pick(page, sample("calendar.ics"));
  await expect(panel(page)).toContainText("This adds 3 events, 1 task and 1 list.");
  expect(loadedWorker()).toBe(true);
  await confirm(page);
  await app.saved(page);
  expect(await items(account)).toHaveLength(5);
  await button(page, "Undo the import").click();
  await expect.poll(() => items(account)).toMatchObject([{ title: "Already here" }]);

  await pick(page, sample("calendar.ics"));
  await confirm(page);
  await button(page, "Import more").click();
  await pick(page, sample("calendar.ics"));
  await expect(panel(page)).toContainText("Nothing to add. 4 items are already here");
  await expect(importButton(page)).toBeDisabled();

  await app.go(page, "Calendar");
  await button(page, "Month").click();
  await button(page, "Next month").click();
  await expect(entry(page, "Dress rehearsal")).toContainText("17:00");
  await app.saved(page);
  const secrets = { title: "Dress rehearsal", uid: "choir-0001", list: "Café club", name: "calendar.ics" };
  expect(leaks(secrets, requests)).toEqual([]);
});

test("a preview that has grown old undoes no edit from another device", async ({ page, newDevice, account }) => {
  const file = typed("tasks.csv", "Title,Notes\nFirst draft,One\nUntouched,Two\n");
  await openPlanner(page, account, PAGE, []);
  await pick(page, file);
  await expect(importButton(page)).toBeEnabled();

  const other = await newDevice();
  await app.signIn(other, account, PAGE);
  await pick(other, file);
  await confirm(other);
  await app.go(other, "Someday");
  await app.openItem(other, "First draft");
  await field(other, "Title").fill("Edited #1");
  await field(other, "Add a tag").fill("arrived");
  await other.keyboard.press("Enter");
  await expect(page.getByRole("link", { name: "arrived" })).toBeVisible();

  await confirm(page);
  await app.go(page, "Someday");
  await expect(app.titles(page)).toHaveText(["Edited #1", "Untouched"]);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a dropped table gets its columns assigned and its dates settled", async ({ page, account }) => {
    await openPlanner(page, account, PAGE, [{ title: "Already here" }]);
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["Chore;Next;Turn\n<b>Bins</b>;6/2/2027;Ana\nMop;one day;Ben\n"], "chores.csv"));
      document.querySelector(".drop-zone").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    });
    await expect(importButton(page)).toBeDisabled();
    const column = (name) => page.getByRole("group", { name }).getByRole("combobox");
    await column("Chore").selectOption("Title");
    await column("Next").selectOption("Date");
    await expect(panel(page)).toContainText("Which day is “6/2/2027”, on line 2");
    await expect(panel(page)).toContainText("Line 3: “one day”");
    await expect(importButton(page)).toBeDisabled();
    await app.expectAccessible(page);
    await page.getByRole("radio", { name: /2 June/ }).check();
    await expect(panel(page)).toContainText("<b>Bins</b>");
    await confirm(page);
    await app.saved(page);
    const bins = { title: "<b>Bins</b>", scheduled_at: "2027-06-02", notes: "Turn: Ana" };
    expect(await items(account)).toContainEqual(expect.objectContaining(bins));

    await button(page, "Import more").click();
    await pick(page, typed("page.ics", "<html>Please sign in</html>"));
    await expect(page.getByRole("alert")).toContainText("page.ics: This is a web page");
    await pick(page, typed("many.csv", `Title\n${"a\n".repeat(100_001)}`));
    await expect(page.getByRole("alert")).toContainText("up to 100,000 items");
  });
});

test("an encrypted backup opens in another account, by its passphrase alone", async ({ page, account, newDevice, server }) => {
  const passphrase = "walnut harbour violin seven";
  await openPlanner(page, account, PAGE, [...busyPlanner(), { title: "From later", mood: { a: 1 } }]);
  await button(page, "Export: Encrypted backup").click();
  await field(page, "Passphrase").fill(passphrase);
  await field(page, "Passphrase again").fill(`${passphrase}!`);
  await button(page, "Export").click();
  await expect(page.getByRole("alert")).toContainText("differ");
  await field(page, "Passphrase again").fill(passphrase);
  const backup = await downloaded(page, () => button(page, "Export").click());
  expect(leaks({ title: "Skate on the lake" }, new Map([["the file", backup]]))).toEqual([]);
  expect(String(await exported(page, "CSV"))).toContain('"Skate on the lake","task"');
  expect(JSON.parse(await exported(page, "JSON")).items).toHaveLength((await items(account)).length);

  const ben = await new SodiumClient(server.url, BEN).signUp();
  const other = await newDevice();
  await app.signIn(other, BEN, PAGE);
  await pick(other, typed("backup.hushday", backup));
  await field(other, "Passphrase").fill("not the passphrase");
  await button(other, "Open").click();
  await expect(other.getByRole("alert")).toContainText("The passphrase is wrong");
  await field(other, "Passphrase").fill(passphrase);
  await button(other, "Open").click();
  await confirm(other);
  await app.saved(other);
  const content = async (who) => Object.fromEntries((await who.read()).map((row) => [row.id, { ...row, clocks: 0, seen: 0 }]));
  expect(await content(ben)).toEqual(await content(account));
});

test("the export of a device that cannot sync brings its newer edits across", async ({ page, context, account, newDevice, browserConsole }) => {
  browserConsole.allow(NO_NETWORK);
  await account.write([{ title: "Skate" }, { title: "Bake" }]);
  await app.signIn(page, account, "someday");
  const other = await newDevice();
  await app.signIn(other, account, "someday");
  await context.route("**/api/rows*", (route) => route.abort());
  const rename = async (device, from, to) => {
    await app.openItem(device, from);
    await field(device, "Title").fill(to);
    await field(device, "Title").blur();
    await expect(app.titles(device).filter({ hasText: to })).toBeVisible();
  };
  await rename(page, "Skate", "Skate at noon");
  await rename(other, "Bake", "Bake rye bread");
  await app.go(page, "Settings");
  await app.go(page, "Import and export");
  const file = typed("rescue.json", await exported(page, "JSON"));

  await app.go(other, "Settings");
  await app.go(other, "Import and export");
  const titles = async () => (await items(account)).map((item) => item.title).sort();
  await pick(other, file);
  await expect(panel(other)).toContainText("1 item that is here gets newer edits. 1 item is already here");
  await confirm(other);
  await expect.poll(titles).toEqual(["Bake rye bread", "Skate at noon"]);
  await button(other, "Undo the import").click();
  await expect.poll(titles).toEqual(["Bake rye bread", "Skate"]);
  await pick(other, file);
  await confirm(other);
  await expect.poll(titles).toEqual(["Bake rye bread", "Skate at noon"]);
});

test("only an export of ours may have over 50 MiB", async ({ page, account }, info) => {
  await openPlanner(page, account, PAGE, [{ title: "Already here" }]);
  const padded = (name, start) => {
    writeFileSync(info.outputPath(name), start.padEnd(51 << 20));
    return info.outputPath(name);
  };
  await pick(page, padded("other.csv", "Title\nSkate"));
  await expect(page.getByRole("alert")).toContainText("up to 50 MB");
  await pick(page, padded("ours.json", String(await exported(page, "JSON"))));
  await expect(panel(page)).toContainText("1 item is already here");
});

test("ical.js expands an export to the occurrences that we show", async ({ page, account }) => {
  await openPlanner(page, account, PAGE, JSON.parse(readFileSync(sample("repeats.json"))).items);
  const theirs = agenda(String(await exported(page, "iCalendar")), { zone: "Europe/Oslo", from: "2027-01-01", to: "2033-01-01" });
  // The planner's own tests hold it to this list.
  expect(theirs).toEqual(readFileSync(sample("repeats.txt"), "utf8").trimEnd().split("\n"));
});

test("real calendars come out again for ical.js", async ({ page, account }) => {
  test.skip(!hasCorpus, NO_CORPUS);
  test.slow();
  await app.signIn(page, account, PAGE);
  for (const expected of corpusCalendars()) {
    await pick(page, expected.path);
    await confirm(page);
    const lines = expected.occurrences.map(({ start, title }) => `${start} ${title}`);
    expect(agenda(String(await exported(page, "iCalendar")), expected), expected.name).toEqual(lines.sort());
    await button(page, "Undo the import").click();
    await expect(page.getByText("Undone: import.")).toBeVisible();
  }
});

test("a real calendar shows in ours", async ({ page, account }) => {
  test.skip(!hasCorpus, NO_CORPUS);
  await openPlanner(page, account, PAGE, [{ title: "Already here" }]);
  await pick(page, join(CORPUS, "icalnet-usholidays.ics"));
  await confirm(page);
  await app.go(page, "Calendar");
  await button(page, "Month").click();
  await expect(page.locator(".entry").filter({ hasText: "Martin Luther King" })).toBeVisible();
});
