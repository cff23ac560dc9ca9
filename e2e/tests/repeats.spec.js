// The repeat editor.

import * as app from "../support/app.js";
import { DESKTOP, PHONE, expect, test } from "../support/fixtures.js";
import { openPlanner } from "../support/sample.js";

const { button, field } = app;

for (const [size, device] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
  test.describe(size, () => {
    test.use(device);

    test("a repeat is chosen in plain words, or written as a rule", async ({ page, account }) => {
      await openPlanner(page, account, "today", [{ title: "Review", scheduled_at: "2027-01-13" }]);
      await app.openItem(page, "Review");
      const picker = page.getByRole("button", { name: /^Repeat:/ });
      const dialog = page.getByRole("dialog", { name: "Repeat" });
      const isStored = (fields) => expect.poll(() => account.read()).toMatchObject([fields]);
      const choose = async (name) => {
        await picker.click();
        await page.getByRole("menuitem", { name, exact: true }).click();
      };

      await choose("Every Wednesday");
      await isStored({ repeat: "FREQ=WEEKLY" });
      await choose("Custom…");
      await button(dialog, "Monday").click();
      await expect(dialog.getByRole("status")).toContainText("Every Monday and Wednesday");
      await app.expectAccessible(page);
      await field(dialog, "Unit").selectOption("month");
      await field(dialog, "Day of the month").selectOption("the last Friday");
      await field(dialog, "Ends").selectOption("after");
      await field(dialog, "Times").fill("3");
      await expect(dialog.getByRole("status")).toContainText(/29 Jan.*26 Feb.*26 Mar$/);
      await button(dialog, "Done").click();
      await expect(picker).toContainText("Every month on the last Friday, 3 times");
      await isStored({ repeat: "FREQ=MONTHLY;COUNT=3;BYDAY=-1FR", scheduled_at: "2027-01-29" });

      await choose("Custom…");
      await button(dialog, "Write a rule").click();
      await field(dialog, "Rule").fill("FREQ=OFTEN");
      await expect(button(dialog, "Done")).toBeDisabled();
      await field(dialog, "Rule").fill("FREQ=YEARLY;BYWEEKNO=20;BYDAY=MO");
      await button(dialog, "Done").click();
      await isStored({ scheduled_at: "2027-05-17" });

      await choose("Custom…");
      await button(dialog, "Use plain words").click();
      await button(dialog, "After I finish").click();
      await field(dialog, "Interval").fill("2");
      await button(dialog, "Done").click();
      await expect(picker).toContainText("2 weeks after I finish");
      await choose("Does not repeat");
      await expect.poll(async () => (await account.read())[0].repeat).toBeUndefined();
    });
  });
}

test("an occurrence that was moved still names the day of its rule", async ({ page, account }) => {
  await openPlanner(page, account, "./", [{ title: "Water", scheduled_at: "2027-01-13", repeat: "FREQ=WEEKLY" }]);
  await button(app.row(page, "Water"), "Actions").click();
  await page.getByRole("menuitem", { name: "Tomorrow" }).click();
  await app.go(page, "Upcoming");
  await app.titles(page).first().click();
  await expect(button(page, "When: Tomorrow")).toBeVisible();
  await expect(button(page, "Repeat: Every Wednesday")).toBeVisible();
});
