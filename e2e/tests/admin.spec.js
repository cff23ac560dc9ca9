// The Admin page.

import * as app from "../support/app.js";
import { ANA, BEN, PHONE, expect, test } from "../support/fixtures.js";
import { SodiumClient, newId } from "../support/sodium.js";

const { button, field } = app;
const line = (page, handle) => page.getByRole("list", { name: "Accounts" }).getByRole("listitem").filter({ hasText: `${handle}@` });
const confirm = (page, action) => button(page.getByRole("dialog"), action).click();

async function manage(page, handle, action) {
  await button(page, `Manage ${handle}`).click();
  await page.getByRole("menuitem", { name: action, exact: true }).click();
}

test.describe(() => {
  test.use({ serverFlags: ["--signups=invite"] });

  test("an invite from the page lets one person in, and can be revoked", async ({ page, newDevice, server, browserConsole }) => {
    browserConsole.allow(/403/);
    await expect.poll(() => server.log).toContain("join#");
    await new SodiumClient(server.url, ANA).signUp({ invite: server.log.match(/join#(\S+)/)[1] });
    await app.signIn(page, ANA, "settings");
    await page.getByRole("link", { name: "Admin" }).click();

    await button(page, "Make an invite").click();
    const revoked = await field(page, "Invite link").inputValue();
    await button(page, "Revoke").click();
    await expect(field(page, "Invite link")).toHaveCount(0);
    await expect(new SodiumClient(server.url, BEN).signUp({ invite: revoked })).rejects.toThrow("bad_invite");

    await button(page, "Make an invite").click();
    await expect(page.getByRole("img", { name: "The invite as a QR code" })).toBeVisible();
    await app.expectAccessible(page);
    const guest = await newDevice(PHONE);
    await app.signUp(guest, BEN, await field(page, "Invite link").inputValue());

    await app.go(guest, "Settings");
    await expect(guest.getByRole("link", { name: "Security" })).toBeVisible();
    await expect(guest.getByRole("link", { name: "Admin" })).toHaveCount(0);
    await guest.goto(new URL("settings/admin", guest.url()).href);
    await app.unlock(guest, BEN);
    await expect(guest.getByRole("alert")).toContainText("Only an admin");
  });
});

test("an admin manages accounts and Shared, and it is all in the log", async ({ page, server, account: _ana }) => {
  const ben = await new SodiumClient(server.url, BEN).signUp();
  await ben.write([{ title: "Private" }]);
  for (const title of ["Kind", "<b>Spam</b>"]) await ben.call(`api/activities/${newId()}`, { visibility: "semi", title }, "PUT");
  await app.signIn(page, ANA, "settings/admin");
  await expect(page.getByText("You cannot read anyone’s items or reset a password")).toBeVisible();
  await expect(line(page, "ben")).toContainText("64 KiB of 1 GiB");
  await expect(button(page, "Manage ana")).toHaveCount(0);

  await field(page, "Search what is shared").fill("spam");
  await page.keyboard.press("Enter");
  const found = page.locator(".activity");
  await expect(found).toHaveText([/<b>Spam<\/b>\s*Anonymous/]);
  await app.expectAccessible(page);
  await button(found, "Remove").click();
  await confirm(page, "Remove");
  await expect(page.getByText("Nothing here.")).toBeVisible();
  expect((await ben.call("api/activities")).activities).toMatchObject([{ title: "Kind" }]);

  await manage(page, "ben", "Make admin");
  await expect(line(page, "ben")).toContainText("Admin");
  await manage(page, "ben", "Disable");
  await expect(line(page, "ben")).toContainText("Disabled");
  await expect(ben.signIn()).rejects.toThrow("account_disabled");
  await manage(page, "ben", "Enable");
  await expect(page.locator(".log li").first()).toHaveText(/Account enabled.*@ben · by @ana/);

  await manage(page, "ben", "Delete account");
  await confirm(page, "Cancel");
  expect(await (await ben.signIn()).read()).toHaveLength(1);
  await manage(page, "ben", "Delete account");
  await confirm(page, "Delete account");
  await expect(line(page, "ben")).toHaveCount(0);
  await expect(ben.signIn()).rejects.toThrow("wrong_proof");
});
