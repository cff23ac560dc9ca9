// The Enter that confirms an input method's text, and the Escape that drops it, do nothing else.

import * as app from "../support/app.js";
import { ANA, expect, test } from "../support/fixtures.js";

const { button, field } = app;

test("no field, form or dialog takes an input method's Enter or Escape", async ({ page, context, account }) => {
  const devtools = await context.newCDPSession(page);
  /** Types, and presses both keys as Safari sends them: after the composition, with the code 229. */
  async function compose(input, text) {
    await input.fill(text);
    for (const [key, typed] of [["Enter", "\r"], ["Escape", ""]]) {
      await devtools.send("Input.dispatchKeyEvent", { type: "keyDown", key, code: key, text: typed, windowsVirtualKeyCode: 229 });
      await devtools.send("Input.dispatchKeyEvent", { type: "keyUp", key, code: key });
    }
    await page.evaluate(() => new Promise((painted) => requestAnimationFrame(painted)));
    await expect.soft(input).toHaveValue(text, { timeout: 1000 });
    await expect.soft(input).toBeFocused({ timeout: 1000 });
  }

  await account.write([{ title: "買い物", checklist: { a: "牛乳" } }]);
  await app.signIn(page, ANA, "someday");
  await compose(app.addBox(page), "東京");
  await expect(app.titles(page)).toHaveText(["買い物"]);
  await page.keyboard.press("Enter");
  await expect(app.titles(page)).toHaveCount(2);

  await app.openItem(page, "買い物");
  for (const input of [field(page, "Title"), page.locator(".step textarea"), field(page, "Add a step"), field(page, "Add a tag")]) {
    await compose(input.first(), "日本語");
  }

  await page.keyboard.press("Control+k");
  await compose(page.getByRole("combobox", { name: "Find a command" }), "Trash");
  await page.keyboard.press("Escape");

  await button(page, "New list").click();
  await compose(field(page, "Name"), "仕事");
  // As the other browsers send it, while the text is still being composed.
  await devtools.send("Input.imeSetComposition", { text: "し", selectionStart: 1, selectionEnd: 1 });
  await page.keyboard.press("Escape");
  await devtools.send("Input.insertText", { text: "" });
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await app.go(page, "Search");
  await compose(page.getByRole("searchbox"), "東京");
});

test("typing with an input method keeps the idle lock away", async ({ page, context, account }) => {
  await account.write([{ kind: "settings", auto_lock_minutes: 5 }]);
  await context.clock.install();
  await app.signIn(page, ANA);
  await app.addBox(page).focus();
  for (const text of ["東", "京"]) {
    await context.clock.fastForward("04:00");
    await page.keyboard.insertText(text);
  }
  await expect(app.addBox(page)).toHaveValue("東京");
});
