// Passkeys, with Chromium's virtual authenticator.

import * as app from "../support/app.js";
import { plugInAuthenticator, prfOutput } from "../support/authenticators.js";
import { browserStorage, leaks, recordRequests } from "../support/canary.js";
import { ANA, BEN, NO_NETWORK, expect, test } from "../support/fixtures.js";
import { addPasskey, confirm, dialog, openSecurity, rotate, section, toast } from "../support/security.js";
import { SodiumClient } from "../support/sodium.js";

const { button, field } = app;

async function signOut(page) {
  await app.go(page, "Settings");
  await button(page, "Sign out").click();
  await button(page, "Sign out and erase").click();
  await expect(button(page, "Sign in")).toBeVisible();
}

/** Locking loads the page again. */
async function lock(page) {
  await button(page, "Lock").click();
  await expect(button(page, "Unlock")).toBeVisible();
}

async function expectPlanner(page) {
  await app.go(page, "Someday");
  await expect(app.titles(page)).toHaveText(["Skate"]);
}

test.beforeEach(({ account }) => account.write([{ title: "Skate" }]));

test("with PRF, one touch signs in and unlocks, offline too, and its output is never sent or stored", async ({ page, context, server, account, browserConsole }) => {
  const requests = recordRequests(context);
  const authenticator = await plugInAuthenticator(page, { hasPrf: true });
  await app.signIn(page, ANA);
  await openSecurity(page);
  await addPasskey(page, ANA, "<b>Laptop</b>");
  await expect(section(page, "Passkeys")).toContainText("Signs in and unlocks");
  expect((await authenticator.credentials()).map((made) => made.isResidentCredential)).toEqual([true]);

  await button(page, "Add a passkey").click();
  await confirm(page, ANA, "Add passkey");
  await expect(dialog(page).getByRole("alert")).toContainText("already holds a passkey");
  await button(dialog(page), "Close").click();

  await signOut(page);
  await button(page, "Use a passkey").click();
  await expectPlanner(page);
  await app.saved(page);

  browserConsole.allow(NO_NETWORK);
  await lock(page);
  await server.stop();
  await button(page, "Use a passkey").click();
  await expectPlanner(page);

  const secrets = { ...account.secrets, password: ANA.password, "PRF output": await prfOutput(page) };
  const places = [...requests, ...server.files(), ["the log", server.log], ...(await browserStorage(page))];
  expect(leaks(secrets, new Map(places))).toEqual([]);

  await lock(page);
  await authenticator.verifiesUser(false);
  await button(page, "Use a passkey").click();
  await expect(page.getByRole("alert")).toContainText("No passkey was used");
});

test("without PRF, a passkey signs in and the password unlocks; a removed one does neither", async ({ page, browserConsole }) => {
  await plugInAuthenticator(page, { hasPrf: false });
  await app.signIn(page, ANA);
  await openSecurity(page);
  await addPasskey(page, ANA, "Key ring");
  await expect(section(page, "Passkeys")).toContainText("Signs in only");
  await button(page, "Let it unlock: Key ring").click();
  await confirm(page, ANA, "Continue");
  await expect(dialog(page).getByRole("alert")).toContainText("cannot hold a key");
  await button(dialog(page), "Close").click();

  await signOut(page);
  await button(page, "Use a passkey").click();
  await expect(dialog(page)).toContainText(ANA.email);
  await confirm(page, { password: "not the password" }, "Unlock");
  await expect(dialog(page).getByRole("alert")).toContainText("not right");
  await confirm(page, ANA, "Unlock");
  await expectPlanner(page);

  await openSecurity(page);
  await button(page, "Rename: Key ring").click();
  await field(dialog(page), "Name").fill("Spare");
  await confirm(page, ANA, "Rename");
  await button(page, "Remove: Spare").click();
  await confirm(page, ANA, "Remove");
  await expect(toast(page)).toContainText("removed");

  browserConsole.allow(/401.*passkey-login/);
  await lock(page);
  await button(page, "Use a passkey").click();
  await expect(page.getByRole("alert")).toContainText("does not sign in");
});

test("a new key takes a passkey's wrap away, until it is set up again", async ({ page }) => {
  const renewed = { password: "harbour velvet pickle sundial" };
  await plugInAuthenticator(page, { hasPrf: true });
  await app.signIn(page, ANA);
  await openSecurity(page);
  await addPasskey(page, ANA, "Laptop");
  await rotate(page, ANA.password, renewed.password);
  await expect(section(page, "Passkeys")).toContainText("Signs in only");

  await lock(page);
  await button(page, "Use a passkey").click();
  await confirm(page, renewed, "Unlock");
  await button(page, "Let it unlock: Laptop").click();
  await confirm(page, renewed, "Continue");
  await expect(section(page, "Passkeys")).toContainText("Signs in and unlocks");
  await lock(page);
  await button(page, "Use a passkey").click();
  await expectPlanner(page);
});

test("another account's passkey is refused on a locked device, and leaves no session", async ({ page, server }) => {
  const ben = await new SodiumClient(server.url, BEN).signUp();
  await plugInAuthenticator(page, { hasPrf: true });
  await app.signIn(page, BEN);
  await openSecurity(page);
  await addPasskey(page, BEN, "Laptop");
  await signOut(page);
  await app.signIn(page, ANA);
  await lock(page);
  await button(page, "Use a passkey").click();
  await expect(page.getByRole("alert")).toContainText("another account");
  expect((await ben.call("api/account")).devices).toHaveLength(1);
});
