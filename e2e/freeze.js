// Uses a release as a person would, and keeps its client and all that it wrote in the folder given.

import { once } from "node:events";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { dirname, join } from "node:path";
import { chromium, expect } from "@playwright/test";
import config from "./playwright.config.js";
import * as app from "./support/app.js";
import { ANA } from "./support/fixtures.js";
import { NOW, busyPlanner } from "./support/sample.js";
import { Server, hushday } from "./support/server.js";
import { SodiumClient } from "./support/sodium.js";
import { copyStorage } from "./support/storage.js";

const { button, field } = app;
const PASSPHRASE = "walnut harbour violin seven";
const folder = process.argv[2];

function keep(name, content) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), Buffer.isBuffer(content) ? content : `${JSON.stringify(content, null, 1)}\n`);
}

/** Each file as the server sends it: compressed, and with its headers. */
async function keepClient(server) {
  const worker = await (await fetch(`${server.url}service-worker.js`)).text();
  const { core, later } = JSON.parse(worker.match(/^const RELEASE = (.*);/)[1]);
  const client = {};
  for (const path of ["index.html", "service-worker.js", ...core, ...later]) {
    const [answer] = await once(get(server.url + path, { headers: { "accept-encoding": "br" } }), "response");
    expect([answer.statusCode, answer.headers["content-encoding"]], path).toEqual([200, "br"]);
    const { date: _date, ...headers } = answer.headers;
    client[path] = headers;
    keep(`client/${path}.br`, Buffer.concat(await answer.toArray()));
  }
  keep("client.json", client);
}

/** Leaves the marks of use: clocks, a removed step, a ticked repeat, a shared copy and a tombstone. */
async function usePlanner(page) {
  await app.go(page, "Trash");
  await button(page, "Empty the Trash").click();
  await button(page, "Delete for ever").click();
  await app.go(page, "Today");
  await page.getByRole("checkbox", { name: "Water the plants" }).click();
  await app.add(page, "Pack for Tromsø #winter p2");
  await app.openItem(page, "Pack for Tromsø");
  await field(page, "Notes").fill("Wool **first**.\nThen the rest.");
  for (const step of ["Boots", "Sandals", "Mittens"]) {
    await field(page, "Add a step").fill(step);
    await page.keyboard.press("Enter");
  }
  await app.pane(page).getByRole("checkbox", { name: "Done: Boots" }).click();
  await button(page, "Step actions").nth(1).click();
  await page.getByRole("menuitem", { name: "Remove" }).click();
  await app.go(page, "Someday");
  await app.choose(page, "Paint the hallway", "Delete");
  await app.openItem(page, "Skate on the lake");
  await app.pane(page).getByRole("button", { name: /^Share/ }).click();
  await page.getByRole("radio", { name: /^Public/ }).check();
  await button(page.getByRole("dialog"), "Share").click();
  await app.go(page, "Calendar");
  await button(page, "Month").click();
  await app.saved(page);
}

async function keepExports(page) {
  const save = async (extension, name) => {
    const download = page.waitForEvent("download");
    await button(page, name).click();
    await (await download).saveAs(join(folder, `export.${extension}`));
  };
  await app.go(page, "Settings");
  await page.getByRole("link", { name: "Import and export" }).click();
  for (const [extension, kind] of Object.entries({ json: "JSON", ics: "iCalendar", csv: "CSV" })) await save(extension, `Export: ${kind}`);
  await button(page, "Export: Encrypted backup").click();
  for (const name of ["Passphrase", "Passphrase again"]) await field(page, name).fill(PASSPHRASE);
  await save("hushday", "Export");
}

async function editOffline(page) {
  await app.go(page, "Someday");
  await page.context().setOffline(true);
  await app.add(page, "Waiting since the release");
  await app.openItem(page, "Learn the cello");
  await field(page, "Title").fill("Learn the viola");
  await expect(app.syncStatus(page)).toHaveText("Offline, 2 changes waiting");
}

const { launchOptions, ...options } = config.use;
const server = await new Server().start();
const browser = await chromium.launch(launchOptions);
try {
  await keepClient(server);
  const page = await browser.newPage({ ...options, baseURL: server.url });
  await page.context().clock.install({ time: NOW });
  const code = await app.signUp(page, ANA);
  const account = await new SodiumClient(server.url, ANA).signIn();
  await account.write([...busyPlanner(), { kind: "settings", week_start: 7 }]);
  await expect(app.row(page, "Water the plants")).toBeVisible({ timeout: 60_000 });
  await usePlanner(page);
  await keepExports(page);
  await editOffline(page);
  keep("browser.json", await copyStorage(page));

  const [{ name, value }] = await page.context().cookies();
  const sealed = await account.call("api/rows?after=0");
  const { activities } = await account.call("api/activities");
  const rows = await account.read();
  await hushday("backup", join(folder, "server.backup"), "--data", server.data);
  // Killed, so that the folder also holds a write-ahead log.
  await server.stop("SIGKILL");
  cpSync(server.data, join(folder, "data"), { recursive: true });

  await server.start();
  await page.context().setOffline(false);
  await app.saved(page);
  const synced = await account.read();
  keep("facts.json", { ...ANA, code, passphrase: PASSPHRASE, cookie: `${name}=${value}`, activities, sealed, rows, synced });
} finally {
  await browser.close();
  await server.remove();
}
