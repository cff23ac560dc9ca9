// The main story, and the proof that the server and the browser's disk hold none of it.

import { execFileSync } from "node:child_process";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import * as app from "../support/app.js";
import { browserStorage, leaks, recordRequests } from "../support/canary.js";
import { ANA, PHONE, expect, test } from "../support/fixtures.js";
import { SodiumClient } from "../support/sodium.js";

const { button, field } = app;
const NEW_PASSWORD = "walnut ferry compass drizzle";
const PRIVATE = {
  title: "Skate on Sognsvann",
  notes: "Bring the quince thermos",
  step: "Sharpen the blades",
  tag: "wintercanary",
  place: "Northern boathouse",
  latitude: "59.97531",
  date: "2091-02-06",
  list: "Frozen pastimes",
};

test.use({ realStretch: true });

test("a planner is kept, opened elsewhere and recovered, and nothing of it is in the clear", async ({
  page, context, server, newDevice, browserConsole,
}) => {
  const requests = recordRequests(context);
  const code = await app.signUp(page, ANA);

  await button(page, "New list").click();
  await field(page, "Name").fill(PRIVATE.list);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: PRIVATE.list })).toBeVisible();
  await app.add(page, `${PRIVATE.title} #${PRIVATE.tag} ${PRIVATE.date} 11:00`);
  await app.openItem(page, PRIVATE.title);
  await field(page, "Notes").fill(PRIVATE.notes);
  await field(page, "Add a step").fill(PRIVATE.step);
  await page.keyboard.press("Enter");
  await field(page, "Place").fill(PRIVATE.place);
  await field(page, "Coordinates").fill(`${PRIVATE.latitude}, 10.73`);
  await page.keyboard.press("Enter");
  await app.go(page, PRIVATE.tag);
  await expect(app.titles(page)).toHaveText([PRIVATE.title]);
  await app.go(page, "Search");
  await page.getByRole("searchbox").fill(PRIVATE.title);
  await expect(app.titles(page)).toHaveText([PRIVATE.title]);
  await app.saved(page);

  const phone = await newDevice(PHONE);
  recordRequests(phone.context(), requests);
  await app.signIn(phone, ANA);
  await app.go(phone, "Upcoming");
  await expect(app.row(phone, PRIVATE.title)).toContainText(PRIVATE.place);

  // The recovery signs the other two out.
  browserConsole.allow(/401/);
  const third = await newDevice();
  recordRequests(third.context(), requests);
  await third.goto("./");
  await third.getByRole("link", { name: "Forgot your password?" }).click();
  await field(third, "Email").fill(" Ana@Example.org ");
  await field(third, "Recovery code").fill(` ${code.toLowerCase().replaceAll("-", " – ").replaceAll("0", "o").replaceAll("1", "l")} `);
  await field(third, "New password").fill(NEW_PASSWORD);
  await field(third, "New password").press("Enter");
  await expect(third.getByRole("link", { name: "Make a new code" })).toBeVisible();
  await app.go(third, "Upcoming");
  await app.openItem(third, PRIVATE.title);
  await expect(app.pane(third)).toContainText(PRIVATE.notes);
  await app.saved(third);

  const sodium = await new SodiumClient(server.url, { ...ANA, password: NEW_PASSWORD }).signIn();
  expect(await sodium.keyByCode(code)).toEqual(sodium.key);
  expect(await sodium.read()).toContainEqual(
    expect.objectContaining({
      title: PRIVATE.title,
      tags: [PRIVATE.tag],
      loc_label: PRIVATE.place,
      loc_lat: Number(PRIVATE.latitude),
      scheduled_at: `${PRIVATE.date}T11:00`,
    }),
  );

  const secrets = {
    ...PRIVATE,
    ...sodium.secrets,
    password: ANA.password,
    "new password": NEW_PASSWORD,
    code,
    "bare code": code.replaceAll("-", ""),
  };
  const running = server.files();
  expect(leaks({ email: ANA.email }, running), "the search finds what is there").not.toEqual([]);
  expect(leaks(secrets, requests)).toEqual([]);
  expect(leaks(secrets, running)).toEqual([]);
  expect(leaks(secrets, new Map([["the log", server.log]]))).toEqual([]);
  for (const device of [page, phone, third]) {
    const storage = await browserStorage(device);
    expect(storage.get("IndexedDB records").length).toBeGreaterThan(512);
    expect(leaks(secrets, storage)).toEqual([]);
  }
});

test("the browser opens what libsodium wrote, and keeps the fields that it does not know", async ({ page, account }) => {
  await account.write([
    { title: "Learn the cello", tags: ["music"], loc_label: "Town hall", teacher: "unknown so far" },
    { kind: "habit", name: "From a later release" },
  ]);
  await app.signIn(page, ANA);
  await app.go(page, "Someday");
  await expect(app.titles(page)).toHaveText(["Learn the cello"]);
  await expect(app.row(page, "Learn the cello")).toContainText(/music.*Town hall/);
  await app.openItem(page, "Learn the cello");
  await field(page, "Title").fill("Learn the viola");
  await expect.poll(() => account.read()).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ title: "Learn the viola", teacher: "unknown so far" }),
      expect.objectContaining({ kind: "habit" }),
    ]),
  );
});

test("the recovery kit scans, prints on one page, downloads, and must be typed back", async ({ page, server }, info) => {
  await page.goto("join");
  await field(page, "Handle").fill(ANA.handle);
  await app.expectAccessible(page);
  await field(page, "Email").fill(ANA.email);
  await field(page, "Password").fill("too short");
  await button(page, "Continue").click();
  await expect(page.getByRole("alert")).toContainText("at least 12");
  await field(page, "Password").fill("password1234");
  await expect(page.locator(".strength")).toHaveAttribute("data-score", "1");
  await field(page, "Password").fill(ANA.password);
  await expect(page.locator(".strength")).toHaveAttribute("data-score", "4");
  await button(page, "Show").click();
  await expect(field(page, "Password")).toHaveAttribute("type", "text");
  await button(page, "Continue").click();

  const code = await page.locator(".kit-code").textContent();
  await app.expectAccessible(page);
  const scan = (png) => {
    const { data, width, height } = PNG.sync.read(png);
    return jsQR(new Uint8ClampedArray(data), width, height)?.data;
  };
  expect(scan(await page.locator(".kit").screenshot())).toBe(code);

  const [printed, downloaded] = [info.outputPath("printed.pdf"), info.outputPath("downloaded.pdf")];
  await page.pdf({ path: printed });
  const download = page.waitForEvent("download");
  await button(page, "Download PDF").click();
  await (await download).saveAs(downloaded);
  for (const file of [printed, downloaded]) {
    const text = execFileSync("pdftotext", [file, "-"], { encoding: "utf8" });
    expect(text.split("\f"), "one page").toHaveLength(2);
    expect(text.replaceAll(/[\s-]/g, "")).toContain(code.replaceAll("-", ""));
    for (const fact of [server.url, ANA.email]) expect(text).toContain(fact);
    expect(text).not.toContain("I have saved it");
    expect(scan(execFileSync("pdftoppm", ["-png", "-r", "80", file]))).toBe(code);
  }

  await button(page, "I have saved it").click();
  await page.getByLabel("Last two groups").fill(code.slice(0, 11));
  await button(page, "Create account").click();
  await expect(page.getByRole("alert")).toContainText("not how your code ends");
  await expect(new SodiumClient(server.url, ANA).signIn()).rejects.toThrow("401");
  await page.getByLabel("Last two groups").fill(code.slice(-11).toLowerCase().replace("-", " "));
  await button(page, "Create account").click();
  await expect(app.addBox(page)).toBeVisible();
});
