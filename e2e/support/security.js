// What a person does on the Security page.

import { expect } from "@playwright/test";
import { button, confirmKit, field, go } from "./app.js";

export const dialog = (page) => page.getByRole("dialog");
export const toast = (page) => page.locator(".toast");
export const section = (page, name) => page.locator(".section").filter({ has: page.getByRole("heading", { name, exact: true }) });

export async function openSecurity(page) {
  await go(page, "Settings");
  await page.getByRole("link", { name: "Security", exact: true }).click();
  await expect(section(page, "Devices")).toBeVisible();
}

/** Gives the password to the open dialog, and presses its button. */
export async function confirm(page, { password }, action) {
  await field(dialog(page), "Password").fill(password);
  await button(dialog(page), action).click();
}

export async function addPasskey(page, person, name) {
  await button(page, "Add a passkey").click();
  await field(dialog(page), "Name").fill(name);
  await confirm(page, person, "Add passkey");
  await expect(section(page, "Passkeys")).toContainText(name);
}

export async function fillPasswords(page, current, next, action) {
  await field(dialog(page), "Current password").fill(current);
  await field(dialog(page), "New password").fill(next);
  await button(dialog(page), action).click();
}

/** Replaces the key, waits until every row is under the new one, and gives the new recovery code. */
export async function rotate(page, current, next) {
  await button(page, "Replace my key").click();
  await fillPasswords(page, current, next, "Continue");
  const code = await confirmKit(page);
  await button(dialog(page), "Replace my key").click();
  await expect(dialog(page)).toContainText("Everything is encrypted under the new key.");
  await button(dialog(page), "Done").click();
  return code;
}
