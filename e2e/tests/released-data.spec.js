// What the release wrote in real use opens whole: its data folder, backup, browser storage and exports.

import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import * as app from "../support/app.js";
import { expect, test } from "../support/fixtures.js";
import { RELEASED, frozenJson } from "../support/release.js";
import { NOW, openPlanner } from "../support/sample.js";
import { hushday } from "../support/server.js";
import { SodiumClient } from "../support/sodium.js";
import { restoreStorage } from "../support/storage.js";

const { button, field } = app;
const FACTS = frozenJson("facts.json");

/** Rows by id, without what the merge keeps for itself. */
const content = (rows) => Object.fromEntries(rows.map(({ id, clocks: _clocks, seen: _seen, ...values }) => [id, values]));
const living = (rows) => rows.filter((row) => row.title && !row.trashed_at);

async function replaceData(server, fill) {
  await server.stop();
  rmSync(server.data, { recursive: true });
  await fill();
  await server.start();
}

async function importExport(page, account, extension) {
  await openPlanner(page, account, "settings/import-export", []);
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose files").click();
  await (await chooser).setFiles(join(RELEASED, `export.${extension}`));
  if (extension === "hushday") {
    await field(page, "Passphrase").fill(FACTS.passphrase);
    await button(page, "Open").click();
  }
  await page.getByRole("button", { name: /^Import \d+ items$/ }).click();
  await expect(page.locator(".import-panel")).toContainText("Imported");
  await app.saved(page);
  return account.read();
}

test("the released browser storage opens, and its waiting edits reach the released data folder", async ({ page, server, browserConsole }) => {
  // The sample's session ends by the real clock, so this signs in again. `frozen.rs` tries its cookie.
  browserConsole.allow(/401/, /favicon/);
  await replaceData(server, () => cpSync(join(RELEASED, "data"), server.data, { recursive: true }));
  const account = await new SodiumClient(server.url, FACTS).signIn();
  expect(await account.read()).toEqual(FACTS.rows);

  await page.context().clock.install({ time: NOW.getTime() + 3_600_000 });
  await restoreStorage(page, frozenJson("browser.json"));
  await page.goto("someday");
  await app.unlock(page, FACTS);
  await expect(app.titles(page)).toHaveText(["Waiting since the release", "Skate on the lake", "Learn the viola"]);
  await expect(app.syncStatus(page)).toContainText("2 changes waiting");
  await button(page, "Sign in again").click();
  await field(page, "Password").fill(FACTS.password);
  await button(page, "Sign in").click();
  await app.saved(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(content(await account.read())).toEqual(content(FACTS.synced));
  expect((await account.call("api/activities")).activities).toEqual(FACTS.activities);
});

test("the released backup restores, and opens with the password and with the recovery code", async ({ page, server }) => {
  await replaceData(server, () => hushday("restore", join(RELEASED, "server.backup"), "--data", server.data));
  const account = await new SodiumClient(server.url, FACTS).signIn();
  expect(await account.read()).toEqual(FACTS.rows);
  expect(await account.keyByCode(FACTS.code)).toEqual(account.key);

  await openPlanner(page, account, "./", []);
  await app.openItem(page, "Pack for Tromsø");
  await expect(app.pane(page)).toContainText("Then the rest.");
  await expect(app.pane(page).getByRole("checkbox", { name: "Done: Boots" })).toBeChecked();
  await expect(app.pane(page).getByRole("checkbox", { name: "Done: Mittens" })).not.toBeChecked();
  await expect(app.pane(page).getByRole("checkbox", { name: "Done: Sandals" })).toHaveCount(0);
});

for (const extension of ["hushday", "json"]) {
  test(`the released .${extension} export imports whole`, async ({ page, account }) => {
    const rows = await importExport(page, account, extension);
    const { items, lists } = frozenJson("export.json");
    // An import shares nothing.
    const unshared = items.map(({ visibility: _visibility, activity_id: _id, ...item }) => item);
    expect(content(rows.filter((row) => row.kind !== "settings"))).toEqual(content([...unshared, ...lists]));
    expect(rows.find((row) => row.kind === "settings")).toMatchObject({ week_start: 7 });
  });
}

for (const extension of ["ics", "csv"]) {
  test(`the released .${extension} export imports with every item's texts and times`, async ({ page, account }) => {
    const FIELDS = ["notes", "tags", "scheduled_at", "ends_at", "deadline", "priority", "loc_label", "event"];
    const facts = (item) => [...FIELDS.map((name) => item[name]), Object.values(item.checklist ?? {}).sort(), Boolean(item.repeat)];
    const byTitle = (rows) => Object.fromEntries(living(rows).map((item) => [item.title, facts(item)]));
    expect(byTitle(await importExport(page, account, extension))).toEqual(byTitle(FACTS.rows));
  });
}
