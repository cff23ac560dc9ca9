// The operator's bad days: a dead disk, and a full account.

import { rmSync } from "node:fs";
import { join } from "node:path";
import * as app from "../support/app.js";
import { ANA, NO_NETWORK, expect, test } from "../support/fixtures.js";
import { hushday } from "../support/server.js";

const { button, field } = app;

test("backup, more edits, a wiped folder, restore and sign-in end with every edit back", async ({ page, newDevice, server, account, browserConsole }) => {
  browserConsole.allow(NO_NETWORK, /401/, /409/);
  await account.write([{ title: "Kept" }, { title: "To rename" }, { title: "To delete" }]);
  await app.signIn(page, ANA, "someday");
  const [backup, key] = ["backup", "key"].map((name) => join(server.folder, name));
  await hushday("backup", backup, "--data", server.data, "--recipient", await hushday("backup-key", key));

  await app.add(page, "Added after the backup");
  await app.openItem(page, "To rename");
  await field(page, "Title").fill("Renamed");
  await app.openItem(page, "To delete");
  await button(app.pane(page), "Delete").click();
  await app.saved(page);
  await server.stop("SIGKILL");
  rmSync(server.data, { recursive: true });
  await app.add(page, "Added with no server");

  await hushday("restore", backup, "--data", server.data, "--identity", key);
  await server.start();
  await button(page, "Sign in again").click();
  await field(page, "Password").fill(ANA.password);
  await button(page, "Sign in").click();
  await expect(page.getByRole("alert")).toContainText("server had been put back");
  await app.saved(page);

  const fresh = await newDevice();
  await app.signIn(fresh, ANA, "someday");
  await expect
    .poll(async () => (await app.titles(fresh).allTextContents()).sort())
    .toEqual(["Added after the backup", "Added with no server", "Kept", "Renamed"]);
  await expect(fresh.getByRole("alert")).toHaveCount(0);
});

test.describe(() => {
  test.use({ serverFlags: ["--quota=2kB"] });

  test("at the quota an edit waits on the device, with the reason, until there is room", async ({ page, server, account, browserConsole }) => {
    browserConsole.allow(NO_NETWORK, /507/);
    await account.write([{ title: "One" }, { title: "Two" }, { title: "Three" }]);
    await app.signIn(page, ANA);
    await app.add(page, "One too many");
    await expect(page.getByRole("alert")).toContainText("storage on this server is full");
    await expect(app.syncStatus(page)).toContainText("1 change waiting");
    await page.reload();
    await app.unlock(page, ANA);
    await expect(app.titles(page)).toHaveText(["One too many"]);

    await server.stop();
    server.flags = [];
    await server.start();
    await app.saved(page);
    await expect(page.getByRole("alert")).toHaveCount(0);
    expect(await account.read()).toContainEqual(expect.objectContaining({ title: "One too many" }));
  });
});
