// Takes the pictures in docs/images, of the sample planner.

import { chromium } from "@playwright/test";
import config from "./playwright.config.js";
import * as app from "./support/app.js";
import { ANA, PHONE } from "./support/fixtures.js";
import { busyPlanner, openPlanner } from "./support/sample.js";
import { ROOT, Server } from "./support/server.js";
import { SodiumClient } from "./support/sodium.js";

const { launchOptions, ...options } = config.use;
const server = await new Server().start();
const browser = await chromium.launch(launchOptions);
const shoot = (page, name) => page.screenshot({ path: `${ROOT}/docs/images/${name}.png` });

async function device(account, more, payloads) {
  const page = await browser.newPage({ ...options, baseURL: server.url, ...more });
  await openPlanner(page, account, "./", payloads);
  return page;
}

try {
  const account = await new SodiumClient(server.url, ANA).signUp();
  const desktop = await device(account, {}, busyPlanner());
  await app.openItem(desktop, "Send the spring budget");
  await shoot(desktop, "today");
  await app.go(desktop, "Calendar");
  await app.button(desktop, "Week").click();
  await shoot(desktop, "week");
  await shoot(await device(account, { ...PHONE, colorScheme: "dark", deviceScaleFactor: 2 }, []), "phone");
} finally {
  await browser.close();
  await server.remove();
}
