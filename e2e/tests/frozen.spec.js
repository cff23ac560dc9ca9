// What version 1 left in a browser's storage. Add samples for later versions, and never change these.

import { readFileSync } from "node:fs";
import * as app from "../support/app.js";
import { expect, test } from "../support/fixtures.js";

const DEVICE = JSON.parse(readFileSync(new URL("../../vault/tests/vault/fixtures/device-v1.json", import.meta.url)));
const bytes = (text) => [...Buffer.from(text, "base64url")];

/** Writes the sample without any of the app's code. */
async function storeVersion1(page, jottings) {
  await page.goto("healthz");
  const records = DEVICE.records.map(([number, record]) => [number, bytes(record)]);
  await page.evaluate(
    async ([header, secret, records, jottings]) => {
      const key = await crypto.subtle.generateKey({ name: "AES-GCM", length: 256 }, false, ["encrypt", "decrypt"]);
      const iv = new Uint8Array(12);
      const sealed = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, key, new Uint8Array(secret));
      const opening = indexedDB.open("hushday /", 1);
      opening.addEventListener("upgradeneeded", () => {
        const [values, store] = ["values", "records"].map((name) => opening.result.createObjectStore(name));
        values.put(header, "header");
        values.put({ key, iv, sealed }, "kept");
        for (const [number, record] of records) store.put(new Uint8Array(record), number);
      });
      await new Promise((opened) => opening.addEventListener("success", opened));
      opening.result.close();
      for (const [name, value] of Object.entries(jottings)) localStorage.setItem(name, value);
    },
    [DEVICE.header, bytes(DEVICE.key), records, jottings],
  );
}

test.beforeEach(({ browserConsole }) => browserConsole.allow(/401/, /favicon/));

test("a browser that version 1 kept unlocked opens with its rows and its calendar view", async ({ page }) => {
  await storeVersion1(page, { "hushday / calendar": "Month", "hushday / open-until": "1799830800000" });
  await page.goto("someday");
  await expect(app.titles(page)).toHaveCount(3);
  expect((await app.titles(page).allTextContents()).sort()).toEqual(["Sealed under the first key, edited", "Sealed under the second key", "Waiting"]);
  await expect(app.syncStatus(page)).toContainText("2 changes waiting");
  await app.go(page, "Calendar");
  await expect(page.locator(".month")).toBeVisible();
});

test("the idle lock that version 1 set still falls due", async ({ page }) => {
  await storeVersion1(page, { "hushday / lock-at": "1700000000000" });
  await page.goto("someday");
  await expect(app.button(page, "Unlock")).toBeVisible();
  await expect(page.getByText("ana@example.org")).toBeVisible();
});
