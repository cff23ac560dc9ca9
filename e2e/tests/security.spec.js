// The Security page.

import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import * as app from "../support/app.js";
import { fromBase32, totp } from "../support/authenticators.js";
import { browserStorage, leaks, recordRequests } from "../support/canary.js";
import { ANA, NO_NETWORK, PHONE, expect, test } from "../support/fixtures.js";
import { confirm, dialog, fillPasswords, openSecurity, rotate, section, toast } from "../support/security.js";
import { SodiumClient } from "../support/sodium.js";

const { button, field } = app;
const RENEWED = { ...ANA, password: "harbour velvet pickle sundial" };

const serverSide = (server) => [...server.files(), ["the log", server.log]];

async function downloaded(page, press) {
  const download = page.waitForEvent("download");
  await press.click();
  return readFileSync(await (await download).path(), "utf8");
}

async function signInAgain(page, person) {
  await button(page, "Sign in again").click();
  await confirm(page, person, "Sign in");
  await app.saved(page);
}

test("the password and the recovery code are changed only with the password, and the log shows it", async ({ page, context, server, account, browserConsole }) => {
  browserConsole.allow(/401.*recovery\/test/);
  const requests = recordRequests(context);
  await app.signIn(page, ANA);
  await openSecurity(page);
  await app.expectAccessible(page);

  await button(page, "Change password").click();
  await fillPasswords(page, "not the password", RENEWED.password, "Change password");
  await expect(dialog(page).getByRole("alert")).toContainText("not right");
  await fillPasswords(page, ANA.password, RENEWED.password, "Change password");
  await expect(toast(page)).toHaveText("Your password is changed.");
  await expect(account.call("api/account")).rejects.toThrow("401");

  await button(page, "Make a new code").click();
  await confirm(page, ANA, "Continue");
  await expect(dialog(page).getByRole("alert")).toContainText("not right");
  await confirm(page, RENEWED, "Continue");
  const code = await app.confirmKit(page);
  await button(page, "Replace my code").click();
  await expect(toast(page)).toContainText("The new code works");

  await button(page, "Test my code").click();
  await field(dialog(page), "Recovery code").fill(account.code);
  await button(page, "Test").click();
  await expect(dialog(page).getByRole("alert")).toContainText("not the present recovery code");
  await field(dialog(page), "Recovery code").fill(code.toLowerCase());
  await button(page, "Test").click();
  await expect(toast(page)).toContainText("it works");

  await expect(page.locator(".log li").first()).toContainText("New recovery code made");
  expect(await downloaded(page, button(page, "Download as CSV"))).toContain("Password changed");
  expect(await account.keyByCode(code.replaceAll("-", ""))).toEqual(account.key);
  const secrets = { ...account.secrets, old: ANA.password, new: RENEWED.password, code, bare: code.replaceAll("-", "") };
  expect(leaks(secrets, new Map([...requests, ...serverSide(server), ...(await browserStorage(page))]))).toEqual([]);
});

test("an authenticator app is confirmed before it is on, and each code works once", async ({ page, server, account, newDevice, browserConsole }) => {
  browserConsole.allow(/401.*(totp\/confirm|auth\/login)/);
  await app.signIn(page, ANA);
  await openSecurity(page);
  await button(page, "Set up").click();
  await confirm(page, ANA, "Continue");
  const setupKey = (await page.locator(".totp-secret").textContent()).replaceAll(" ", "");
  const { data, width, height } = PNG.sync.read(await dialog(page).getByRole("img", { name: "QR code" }).screenshot());
  expect(new URL(jsQR(new Uint8ClampedArray(data), width, height).data).searchParams.get("secret")).toBe(setupKey);
  await app.expectAccessible(page);

  await field(dialog(page), "Code").fill(totp(setupKey, 5));
  await button(page, "Turn on").click();
  await expect(dialog(page).getByRole("alert")).toContainText("not right");
  expect((await account.call("api/account")).totp).toBe(false);
  const used = totp(setupKey);
  await field(dialog(page), "Code").fill(used);
  await button(page, "Turn on").click();
  await expect(page.locator(".backup-codes li")).toHaveCount(10);
  const codes = await page.locator(".backup-codes li").allTextContents();
  expect(await downloaded(page, button(dialog(page), "Download"))).toContain(codes.join("\n"));
  await button(page, "I have saved them").click();

  const phone = await newDevice(PHONE);
  await phone.goto("./");
  await field(phone, "Email").fill(ANA.email);
  await field(phone, "Password").fill(ANA.password);
  await button(phone, "Sign in").click();
  await field(phone, "Code").fill(used);
  await button(phone, "Sign in").click();
  await expect(phone.getByRole("alert")).toContainText("used already");
  const login = phone.waitForRequest("**/api/auth/login");
  await field(phone, "Code").fill(totp(setupKey, 1));
  await button(phone, "Sign in").click();
  await app.saved(phone);

  const proof = (await login).postDataJSON();
  const signInWith = (code) => account.call("api/auth/login", { ...proof, second_factor: code });
  for (const code of codes.slice(0, 7)) await signInWith(code);
  await expect(signInWith(codes[0])).rejects.toThrow("wrong_second_factor");
  await openSecurity(page);
  await expect(section(page, "Two-step sign-in")).toContainText("3 codes left");
  await expect(section(page, "Two-step sign-in")).toContainText("running out");

  await button(page, "Make new backup codes").click();
  await confirm(page, ANA, "Continue");
  await button(page, "I have saved them").click();
  await expect(section(page, "Two-step sign-in")).toContainText("10 codes left");
  await expect(signInWith(codes[9])).rejects.toThrow("wrong_second_factor");
  const secrets = { setupKey, bytes: fromBase32(setupKey), backup: codes[9], bare: codes[9].replaceAll("-", "") };
  expect(leaks(secrets, new Map([...serverSide(server), ...(await browserStorage(page))]))).toEqual([]);

  await button(page, "Turn off").click();
  await confirm(page, ANA, "Turn off");
  await expect(button(page, "Set up")).toBeVisible();
  await signInWith(undefined);
});

test("one device or all others are signed out, at once", async ({ page, account, newDevice, browserConsole }) => {
  browserConsole.allow(/401/);
  const phone = await newDevice({ ...PHONE, userAgent: "Mozilla/5.0 (Android 15; Mobile; rv:140.0) Gecko/140.0 Firefox/140.0" });
  await app.signIn(phone, ANA);
  await app.signIn(page, ANA);
  await openSecurity(page);
  const devices = section(page, "Devices").locator(".setting");
  await expect(devices).toHaveCount(3);

  await button(page, "Sign out: Firefox on Android").click();
  await confirm(page, ANA, "Sign out");
  await expect(devices).toHaveCount(2);
  await expect(phone.getByRole("alert")).toContainText("signed this device out");
  await account.call("api/account");

  await button(page, "Sign out all others").click();
  await confirm(page, ANA, "Sign out");
  await expect(devices).toHaveText([/This device/]);
  await expect(account.call("api/account")).rejects.toThrow("401");
  await app.saved(page);
});

test("a new key ends the old one and a kept unlock, and an offline device brings its edits", async ({ page, context, server, account, newDevice, browserConsole }) => {
  browserConsole.allow(/401/, NO_NETWORK);
  await account.write([{ title: "Skate on the canary lake" }]);
  const requests = recordRequests(context);
  const phone = await newDevice(PHONE);
  await app.signIn(phone, ANA);
  await phone.context().setOffline(true);
  await app.add(phone, "Written offline");

  await page.goto("./");
  await field(page, "Keep me unlocked on this device").check();
  await field(page, "Email").fill(ANA.email);
  await field(page, "Password").fill(ANA.password);
  await button(page, "Sign in").click();
  await openSecurity(page);
  const code = await rotate(page, ANA.password, RENEWED.password);
  await page.reload();
  await app.unlock(page, RENEWED);

  await phone.context().setOffline(false);
  await signInAgain(phone, RENEWED);
  const renewed = await new SodiumClient(server.url, RENEWED).signIn();
  expect((await renewed.read()).map((item) => item.title).toSorted()).toEqual(["Skate on the canary lake", "Written offline"]);
  expect([renewed.generation, renewed.key]).toEqual([2, await renewed.keyByCode(code.replaceAll("-", ""))]);
  expect(renewed.key).not.toEqual(account.key);

  const secrets = { ...renewed.secrets, "old key": account.key, password: RENEWED.password, code, title: "canary lake" };
  const places = [...requests, ...serverSide(server), ...(await browserStorage(page)), ...(await browserStorage(phone))];
  expect(leaks(secrets, new Map(places))).toEqual([]);
});

test("deleting the account offers an export, leaves no trace and gives a receipt", async ({ page, server, account, browserConsole }) => {
  browserConsole.allow(/401/);
  await account.write([{ title: "Skate" }, { title: "Ski" }]);
  const [{ ciphertext }] = (await account.call("api/rows?after=0")).rows;
  const traces = { email: ANA.email, row: Buffer.from(ciphertext, "base64url").subarray(0, 48) };
  expect(leaks(traces, server.files()).length).toBeGreaterThan(1);
  await app.signIn(page, ANA);
  await openSecurity(page);
  await button(page, "Delete my account").click();
  await page.getByRole("link", { name: "Export first" }).click();
  await expect(page).toHaveURL(/import-export/);

  await openSecurity(page);
  await button(page, "Delete my account").click();
  await confirm(page, ANA, "Delete for ever");
  await expect(dialog(page)).toContainText("Encrypted items, lists and settings: 2");
  expect(await downloaded(page, button(page, "Download receipt"))).toContain("Backups");
  const left = async () => leaks(traces, new Map([...serverSide(server), ...(await browserStorage(page))]));
  await expect.poll(left, { timeout: 5000 }).toEqual([]);
  await button(page, "Done").click();
  await expect(button(page, "Sign in")).toBeVisible();
});
