// The app in a browser profile of its own, with stopwatches inside the page.

import config from "../playwright.config.js";
import * as app from "../support/app.js";
import { ANA } from "../support/fixtures.js";

const { launchOptions: _launch, ...OPTIONS } = config.use;
const PATIENCE = { timeout: 600_000 };
/** About how long a password manager or a quick typist takes, from the first character to Enter. */
const TYPING_MS = 1000;

function stopwatches() {
  const marks = (globalThis.marks = { inputs: [], longTasks: [] });
  const afterPaint = (then) =>
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => then(performance.now());
      port2.postMessage(0);
    });

  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.name === "stretch") {
      const start = performance.now();
      this.addEventListener("message", ({ data }) => data.id === message.id && (marks.stretch = performance.now() - start));
    }
    postMessage.call(this, message, ...rest);
  };
  const { open } = IDBFactory.prototype;
  IDBFactory.prototype.open = function (...given) {
    marks.disk ??= performance.now();
    return open.apply(this, given);
  };
  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = async (...given) => {
    const made = await instantiateStreaming(...given);
    globalThis.memory ??= made.instance.exports.memory;
    return made;
  };

  addEventListener("submit", (event) => (marks.submit ??= event.timeStamp), true);
  // Today is usable once it is painted with its rows, and no more of them are on their way.
  const watcher = new MutationObserver(() => {
    if (!document.querySelector(".row") || document.querySelector("[role=list][aria-busy=true]")) return;
    watcher.disconnect();
    afterPaint((now) => (marks.usable = now));
  });
  watcher.observe(document, { childList: true, subtree: true, attributeFilter: ["aria-busy"] });
  for (const kind of ["keydown", "click"]) {
    addEventListener(kind, (event) => afterPaint((now) => marks.inputs.push(now - event.timeStamp)), true);
  }
  new PerformanceObserver((list) => marks.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
}

export class Device {
  static async open(browser, server) {
    const page = await browser.newPage({ ...OPTIONS, baseURL: server.url });
    await page.addInitScript(stopwatches);
    await page.goto("./");
    return Object.assign(new Device(), { page });
  }

  /** Waits without asking the page anything, which would take time from it. */
  async #usable() {
    await this.page.waitForFunction(() => globalThis.marks.usable, null, { ...PATIENCE, polling: 250 });
    await app.syncStatus(this.page).getByText("Saved").waitFor(PATIENCE);
    return this.page.evaluate(() => globalThis.marks);
  }

  async #enter(keep) {
    await app.field(this.page, "Keep me unlocked on this device").setChecked(keep);
    await app.field(this.page, "Password").fill(ANA.password);
    await this.page.waitForTimeout(TYPING_MS);
    await this.page.keyboard.press("Enter");
    const { usable, submit, stretch } = await this.#usable();
    return { whole: usable - submit, stretch };
  }

  async signIn(email) {
    await app.field(this.page, "Email").fill(email);
    return this.#enter(false);
  }

  async unlock({ keep = false } = {}) {
    await this.settle();
    await this.page.goto("./");
    return this.#enter(keep);
  }

  async openKept() {
    await this.settle();
    await this.page.goto("./");
    const { usable, disk } = await this.#usable();
    return { fromLoad: usable, fromDisk: usable - disk };
  }

  /** Lets the work that follows an opening end. */
  settle() {
    return this.page.waitForTimeout(1500);
  }

  /** The app's WebAssembly memory and the page's script heap, in MiB. */
  async memory() {
    const devtools = await this.page.context().newCDPSession(this.page);
    await devtools.send("HeapProfiler.collectGarbage");
    const { usedSize } = await devtools.send("Runtime.getHeapUsage");
    return (usedSize + (await this.page.evaluate(() => globalThis.memory.buffer.byteLength))) / 2 ** 20;
  }

  /** From input to paint for each of `count` presses, and the tasks over 50 ms among them. */
  async #inputs(count, press) {
    await this.page.waitForTimeout(600);
    await this.page.evaluate(() => Object.assign(globalThis.marks, { inputs: [], longTasks: [] }));
    for (let index = 0; index < count; index++) {
      await press(index);
      await this.page.waitForTimeout(120);
    }
    await this.page.waitForTimeout(600);
    return this.page.evaluate(() => globalThis.marks);
  }

  async interactions(count) {
    const { page } = this;
    await this.settle();
    await app.go(page, "Today");
    const add = await this.#inputs(count, async (index) => {
      await app.addBox(page).fill(`Something new ${index}`);
      await page.waitForTimeout(40);
      await page.keyboard.press("Enter");
    });
    await page.keyboard.press("ArrowDown");
    await page.locator(".row-main:focus").press("End");
    const tick = await this.#inputs(count, () => page.keyboard.press("x"));

    await app.go(page, "Search");
    await page.getByRole("searchbox").focus();
    const typed = "renew passport ask whether boiler price café list ".repeat(4);
    const search = await this.#inputs(count, async (index) => {
      if (typed[index] === " " && typed.slice(0, index).split(" ").length % 2 === 0) await page.getByRole("searchbox").fill("");
      else await page.keyboard.press(typed[index] === "é" ? "e" : typed[index]);
    });

    await app.go(page, "Calendar");
    await app.button(page, "Month").click();
    await app.button(page, "Next month").hover();
    const month = await this.#inputs(count, () => page.mouse.down().then(() => page.mouse.up()));
    return { Tick: tick, Add: add, "Search keystroke": search, "Next month": month };
  }
}
