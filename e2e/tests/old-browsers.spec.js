// A browser that lacks something that the app relies on is told so, and the app does not start.

import { PNG } from "pngjs";
import { expect, test } from "../support/fixtures.js";

test.use({ serviceWorkers: "block" });

const message = (page) => page.locator("#splash-message");

/** Serves the files that match with `change` made, as a browser would see them that knows less. */
async function alter(page, files, change) {
  const rewrite = (edit) => async (route) => route.fulfill({ response: await route.fetch(), body: edit(await (await route.fetch()).text()) });
  await page.route((url) => url.pathname === "/", rewrite((html) => html.replaceAll(/ integrity="[^"]*"/g, "")));
  await page.route(files, rewrite(change));
}

test("without light-dark() the message can be read in both themes", async ({ page }) => {
  await alter(page, /\.(css|js)$/, (text) => text.replaceAll("light-dark(", "unknown("));
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.goto("./");
  await expect(message(page)).toContainText("too old");
  await expect(message(page)).toBeInViewport({ ratio: 1 });
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { data } = PNG.sync.read(await message(page).screenshot());
    const greens = data.filter((_, index) => index % 4 === 1).toSorted();
    expect(greens.at(-1) - greens[0], `the contrast, ${colorScheme}`).toBeGreaterThan(200);
  }
  expect(asked.filter((url) => url.endsWith(".wasm"))).toEqual([]);
});

test("a browser that cannot even parse the app's scripts is told so", async ({ page, browserConsole }) => {
  // A syntax error has an empty stack.
  browserConsole.allow(/^$|SyntaxError/);
  await alter(page, /\/app-\w+\.js$/, (text) => `${text} ?!`);
  await page.addInitScript("delete Navigator.prototype.locks");
  await page.goto("./");
  await expect(message(page)).toContainText("too old");
});

test("each thing that the app relies on is checked", async ({ context }) => {
  const withoutStyle = (part) => `{ const has = CSS.supports; CSS.supports = (...asked) => !asked.join().includes("${part}") && has(...asked) }`;
  const styles = [":has(", "color-mix(", "container-type", "dvh", "1lh"].map(withoutStyle);
  const globals = ["BroadcastChannel", "EventSource", "HTMLDialogElement", "Intl.Locale", "Worker"].map((name) => `delete globalThis.${name}`);
  for (const script of [...styles, ...globals]) {
    const page = await context.newPage();
    await page.addInitScript(script);
    await page.goto("./");
    await expect(message(page), script).toContainText("too old");
    await page.close();
  }
});

test("a processor without SIMD is told so", async ({ playwright, launchOptions, server }) => {
  test.skip(process.arch !== "x64", "only there does V8 have a switch for it");
  const browser = await playwright.chromium.launch({ ...launchOptions, args: [...launchOptions.args, "--js-flags=--no-enable-sse4-1"] });
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await expect(message(page)).toContainText("SIMD");
  } finally {
    await browser.close();
  }
});
