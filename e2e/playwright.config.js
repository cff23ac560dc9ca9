import { join } from "node:path";
import { defineConfig } from "@playwright/test";

const chromium = join(import.meta.dirname, "support/chromium");
const launchOptions = { executablePath: chromium, args: ["--disable-gpu", "--disable-quic"] };
// The same engine without the browser around it, which takes a fifth less work.
const shell = { launchOptions: { ...launchOptions, env: { CHROMIUM: "chromium-headless-shell", ...process.env } } };

/** These need a whole browser: its notifications, its installing, or all that it stores. */
const WHOLE_BROWSER = /\b(install|reminders|story)\.spec/;
/** These hold the longest tests. Begun early, none is left to run alone at the end. */
const LONG = /\b(firefox|transfer|webkit)\.spec/;

export default defineConfig({
  testDir: "tests",
  outputDir: "test-results",
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 1, // `scripts/test` asks for more
  reporter: "list",
  // For a debug build, and perhaps a busy machine.
  timeout: 480_000,
  expect: { timeout: 60_000 },
  projects: [
    { name: "long", testMatch: LONG, use: shell },
    { name: "whole browser", testMatch: WHOLE_BROWSER },
    { name: "other", testIgnore: [LONG, WHOLE_BROWSER], use: shell },
  ],
  use: {
    actionTimeout: 60_000,
    locale: "en-GB",
    timezoneId: "Europe/Oslo",
    viewport: { width: 1280, height: 800 },
    reducedMotion: "reduce",
    screenshot: "only-on-failure",
    launchOptions,
  },
});
