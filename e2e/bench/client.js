// Measures the client beside its baselines, and prints a Markdown table. Run it by scripts/bench.

import { get } from "node:http";
import { chromium } from "@playwright/test";
import config from "../playwright.config.js";
import * as app from "../support/app.js";
import { ANA } from "../support/fixtures.js";
import { Server } from "../support/server.js";
import { SodiumClient } from "../support/sodium.js";
import * as baselines from "./baselines.js";
import { decade } from "./decade.js";
import { Device } from "./device.js";

const ROUNDS = 5;
const PRESSES = 60;

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
const median = (samples, part = (sample) => sample) => percentile(samples.map(part), 0.5);
const line = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function compare(what, measured, baseline, target, unit = "ms") {
  const ratio = measured / baseline;
  const verdict = target ? `≤ ${target}×${ratio <= target ? "" : ", **missed**"}` : "";
  line(what, `${measured.toFixed(0)} ${unit}`, `${baseline.toFixed(0)} ${unit}`, `${ratio.toFixed(2)}×`, verdict);
}

/** Takes turns, so that a change in the machine's load falls on all alike. */
async function inTurns(rounds, ...measures) {
  const samples = measures.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measures.entries()) samples[index].push(await measure());
  }
  return samples;
}

async function account(size) {
  const who = { ...ANA, email: `${size}@example.org`, handle: `size${size}` };
  await (await new SodiumClient(server.url, who).signUp()).write(decade(size));
  return async () => {
    const device = await Device.open(browser, server);
    return Object.assign(device, { signedIn: await device.signIn(who.email) });
  };
}

async function firstLoad() {
  const fetched = (path) =>
    new Promise((got) => get(server.url + path, { headers: { "Accept-Encoding": "br" } }, (answer) => got(answer.toArray())));
  const worker = await (await fetch(`${server.url}service-worker.js`)).text();
  const { core } = JSON.parse(worker.match(/^const RELEASE = (.*);/)[1]);
  const weigh = async (paths) => Buffer.concat((await Promise.all(paths.map(fetched))).flat()).length / 1000;
  const all = ["", "service-worker.js", ...core];
  const whole = await weigh(all);
  line("First load, all files, brotli", `${whole.toFixed(0)} KB`, "", "", `≤ 700 KB${whole <= 700 ? "" : ", **missed**"}`);
  const firstScreen = await weigh(all.filter((path) => !/^assets\/(app-\w+-\w+\.wasm|worker-)/.test(path)));
  line("Of that, before the first screen", `${firstScreen.toFixed(0)} KB`, "", "", "");
}

async function opening(newDevice, device) {
  const bare = await baselines.barePage(browser);
  const signIn = async () => {
    const { page, signedIn } = await newDevice();
    await page.context().close();
    return signedIn;
  };
  const [sodium, unlocks, signIns] = await inTurns(ROUNDS, () => baselines.stretch(bare), () => device.unlock(), signIn);
  compare("Password stretch", median([...unlocks, ...signIns], (one) => one.stretch), median(sodium), 1.1);
  compare("Unlock to a usable Today", median(unlocks, (one) => one.whole), median(sodium), 1.25);
  compare("Sign-in on a new device to a usable Today", median(signIns, (one) => one.whole), median(sodium), 1.8);

  await baselines.storeRows(bare, decade(10_000));
  await device.unlock({ keep: true });
  const [plain, kept] = await inTurns(ROUNDS, () => baselines.openRows(bare), () => device.openKept());
  compare("Opening when kept unlocked, from the first read", median(kept, (one) => one.fromDisk), median(plain, (one) => one.fromDisk), 1.25);
  compare("The same with the page's load, on both sides", median(kept, (one) => one.fromLoad), median(plain, (one) => one.fromLoad));
  await bare.context().close();
}

function compareInputs(name, measured, baseline, target) {
  compare(`${name}, input to paint`, percentile(measured.inputs, 0.95), percentile(baseline.inputs, 0.95), target);
}

async function answering(device) {
  const small = await (await account(100))();
  const [few, many] = [await small.interactions(PRESSES), await device.interactions(PRESSES)];
  await small.page.context().close();
  for (const name of Object.keys(many)) compareInputs(name, many[name], few[name], 1.5);
  const long = Object.entries(many)
    .filter(([, { longTasks }]) => longTasks.length > 0)
    .map(([name, { longTasks }]) => `${name}: ${longTasks.length}, up to ${Math.max(...longTasks)} ms`);
  line("Tasks over 50 ms during those", long.join("; ") || "none", "", "", `none${long.length ? ", **missed**" : ""}`);
  return many;
}

/** Both pages are on one machine, and so share a clock. */
async function liveDelay(newDevice, { page: writer }) {
  const { page: reader } = await newDevice();
  await Promise.all([writer, reader].map((page) => app.go(page, "Today")));
  const delay = async () => {
    const count = await reader.locator(".place-count").nth(1).textContent();
    await app.addBox(writer).fill("Seen elsewhere");
    const start = Date.now();
    await writer.keyboard.press("Enter");
    await reader.waitForFunction((before) => document.querySelectorAll(".place-count")[1].textContent !== before, count);
    return Date.now() - start;
  };
  const slowest = Math.max(...(await inTurns(10, delay))[0]);
  line("An edit shows on another device, slowest of 10", `${slowest} ms`, "", "", `≤ 1 s${slowest <= 1000 ? "" : ", **missed**"}`);
  await reader.context().close();
}

async function tenfold(device, inputs) {
  const large = await (await account(100_000))();
  await large.unlock({ keep: true });
  const [before, after] = await inTurns(3, () => device.openKept(), () => large.openKept());
  compare("100,000 items against 10,000: opening", median(after, (one) => one.fromDisk), median(before, (one) => one.fromDisk), 12);
  await large.settle();
  compare("100,000 items against 10,000: memory", await large.memory(), await device.memory(), 12, "MiB");
  const { Tick, Add } = await large.interactions(PRESSES);
  for (const [name, measured] of Object.entries({ Tick, Add })) {
    compareInputs(`100,000 items against 10,000: ${name.toLowerCase()}`, measured, inputs[name], 1.5);
  }
}

const server = await new Server(["--rate-exempt", "127.0.0.1"]).start();
const browser = await chromium.launch(config.use.launchOptions);
try {
  console.log(`Chromium ${browser.version()}\n\n| What | Measured | Baseline | Ratio | Target |\n|---|---|---|---|---|`);
  await firstLoad();
  const newDevice = await account(10_000);
  const device = await newDevice();
  await opening(newDevice, device);
  const inputs = await answering(device);
  await liveDelay(newDevice, device);
  await tenfold(device, inputs);
} finally {
  await browser.close();
  await server.remove();
}
