// The main story in the system's Firefox, over WebDriver BiDi. Puppeteer drives it, since
// Playwright needs commands that the ESR releases lack.

import { execFileSync } from "node:child_process";
import { launch } from "puppeteer-core";
import { ANA, expect, test } from "../support/fixtures.js";

/** A person at a tab, in a profile of their own. */
async function person(browser, url, errors) {
  const page = await (await browser.createBrowserContext()).newPage();
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => errors.push(String(error)));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.evaluateOnNewDocument(() =>
    addEventListener("securitypolicyviolation", (event) => console.error(`CSP violation: ${event.violatedDirective}`)),
  );
  await page.goto(url);
  const named = (role, name) => page.locator(`::-p-aria([name="${name}"][role="${role}"])`);
  const texts = (selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent)).catch(() => []);
  return {
    page,
    press: (name, role = "button") => named(role, name).click(),
    sees: (selector, ...wanted) => expect.poll(() => texts(selector), { timeout: 90_000 }).toEqual(wanted),
    async type(selector, text) {
      await page.locator(selector).click();
      for (const [index, part] of text.split("\t").entries()) {
        if (index > 0) await page.keyboard.press("Tab");
        await page.keyboard.type(part);
      }
    },
  };
}

test("in Firefox an account is made, used offline and on a second device, and recovered", async ({ server }) => {
  const executablePath =
    process.env.FIREFOX ?? execFileSync("sh", ["-c", "command -v firefox-esr"], { encoding: "utf8" }).trim();
  const defaultViewport = { width: 1280, height: 800 };
  const browser = await launch({ browser: "firefox", executablePath, defaultViewport, timeout: 120_000 });
  const errors = [];
  try {
    const ana = await person(browser, server.url, errors);
    await ana.press("Create account", "link");
    await ana.type("[name=nickname]", `${ANA.handle}\t${ANA.email}\t${ANA.password}\n`);
    const code = await ana.page.locator(".kit-code").map((kit) => kit.textContent).wait();
    await ana.press("I have saved it");
    await ana.type(".code-input", `${code.slice(-11)}\n`);
    await ana.type(".add-input", "Skate on the lake #winter\n");
    await ana.page.locator(".row-title").click();
    await ana.type("[aria-label=Notes]", "Bring the thermos");
    await ana.sees(".sync", "Saved");
    await ana.press("Calendar", "link");
    await ana.page.locator("main ::-p-text(Skate on the lake)").wait();
    await ana.press("Today", "link");

    await ana.page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    await server.stop();
    await ana.page.reload();
    await ana.type("[type=password]", `${ANA.password}\n`);
    await ana.type(".add-input", "Written offline\n");
    await ana.sees(".sync", "Offline, 1 change waiting");
    await server.start();
    await ana.sees(".sync", "Saved");

    const other = await person(browser, server.url, errors);
    await other.type("[type=email]", `${ANA.email}\t${ANA.password}\n`);
    await other.press("Written offline", "checkbox");
    await other.sees(".row-title", "Skate on the lake");
    await other.sees(".sync", "Saved");
    // The second window covers the first, and a hidden tab has no event stream.
    await ana.page.bringToFront();
    await ana.sees(".row-title", "Skate on the lake");

    await other.page.bringToFront();
    await other.press("Lock");
    await other.sees("h1", "Welcome back");
    await other.press("Forgot your password?", "link");
    await other.type(".code-input", `${code.toLowerCase()}\twalnut ferry compass drizzle\n`);
    await other.page.locator(".row-title").click();
    await other.sees(".markdown", "Bring the thermos");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
