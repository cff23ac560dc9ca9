// What a person does in the app, by the names that they see.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect as hasty } from "@playwright/test";
import config from "../playwright.config.js";

// Screenshots and benchmarks use these steps outside the test runner.
const expect = hasty.configure(config.expect);
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const field = (within, name) => within.getByLabel(name, { exact: true });
export const addBox = (page) => page.getByRole("textbox", { name: "Add an item" });
export const pane = (page) => page.getByRole("complementary", { name: "Item" });
export const titles = (page) => page.locator(".row-title");
export const row = (page, title) => page.locator(".row").filter({ has: page.getByText(title, { exact: true }) });
export const syncStatus = (page) => page.locator(".sync:visible");
export const saved = (page) => expect(syncStatus(page)).toHaveText("Saved");

/** Creates an account through its screens, and gives the recovery code. */
export async function signUp(page, { email, handle, password }, url = "./") {
  await page.goto(url);
  if (!url.includes("join")) await page.getByRole("link", { name: "Create account" }).click();
  await field(page, "Handle").fill(handle);
  await field(page, "Email").fill(email);
  await field(page, "Password").fill(password);
  await button(page, "Continue").click();
  const code = await confirmKit(page);
  await button(page, "Create account").click();
  await expect(addBox(page)).toBeVisible();
  return code;
}

/** Reads the code from the kit on the screen, and types back the part that is asked for. */
export async function confirmKit(page) {
  const code = await page.locator(".kit-code").textContent();
  await button(page, "I have saved it").click();
  await page.getByLabel("Last two groups").fill(code.slice(-11));
  return code;
}

export async function signIn(page, { email, password }, url = "./") {
  await page.goto(url);
  await field(page, "Email").fill(email);
  await field(page, "Password").fill(password);
  await button(page, "Sign in").click();
  await saved(page);
}

export async function unlock(page, { password }) {
  await expect(button(page, "Unlock")).toBeVisible();
  await field(page, "Password").fill(password);
  await button(page, "Unlock").click();
  await expect(syncStatus(page)).toBeVisible();
}

/** Until the service worker holds every file of the app, also those that few visits need. */
export async function heldWhole(page) {
  const missing = async () => {
    const { later } = JSON.parse((await (await fetch("service-worker.js")).text()).match(/^const RELEASE = (.*);/)[1]);
    return (await Promise.all(later.map((path) => caches.match(path, { ignoreVary: true })))).filter((held) => !held).length;
  };
  await expect.poll(() => page.evaluate(missing)).toBe(0);
}

/** Opens a place, through the bottom bar's "More" where a phone keeps it there. */
export async function go(page, name) {
  const link = page.getByRole("link", { name, exact: true });
  if (page.viewportSize().width < 768 && !(await link.isVisible())) await button(page, "More").click();
  await link.last().click();
}

export async function add(page, text) {
  await addBox(page).fill(text);
  await addBox(page).press("Enter");
  await expect(addBox(page)).toHaveValue("");
}

export async function openItem(page, title) {
  await row(page, title).locator(".row-title").click();
  await expect(field(pane(page), "Title")).toHaveValue(title);
}

/** Chooses from a row's menu, one name for each level. */
export async function choose(page, title, ...names) {
  await button(row(page, title), "Actions").click();
  for (const name of names) await page.getByRole("menuitem", { name, exact: true }).click();
}

/** Runs axe-core on what is shown, in the light and the dark theme. */
export async function expectAccessible(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    // Describing each element that passes would take longer than the checks do.
    const options = { preload: false, resultTypes: ["violations"], rules: { "target-size": { enabled: true } } };
    const violations = await page.evaluate(async (given) => (await window.axe.run(given)).violations, options);
    const found = violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    expect(found, `axe-core, ${colorScheme}`).toEqual([]);
  }
}
