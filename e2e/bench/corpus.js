// Expands the corpus's calendars natively and with ical.js, and prints rows of a Markdown table.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import ICAL from "ical.js";
import { NO_CORPUS, corpusCalendars, hasCorpus } from "../support/corpus.js";
import { expand, parse } from "../support/ical.js";
import { ROOT } from "../support/server.js";

const TARGET = 20;
const TURNS = 3;
const ROUNDS = 7;

// Some files leave out VALUE=DATE.
ICAL.design.strict = false;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function time(work) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return median(rounds);
}

function ours(calendars) {
  const command = ["bench", "--quiet", "--locked", "-p", "planner", "--bench", "corpus", "--"];
  const printed = execFileSync("cargo", [...command, ...calendars.map(({ path }) => path)], { cwd: ROOT, encoding: "utf8" });
  const [count, ...times] = printed.split(" ").map(Number);
  if (count !== calendars.flatMap(({ occurrences }) => occurrences).length) throw new Error("occurrences are missing");
  return times;
}

function theirs(calendars) {
  // Like ours, it places each start in time, which takes the zone's rules.
  const starts = (events, to) => expand(events, to).map(({ start }) => start.toUnixTime());
  const parsed = calendars.map(({ text, to }) => [parse(text), to]);
  return [
    time(() => parsed.map(([events, to]) => starts(events, to))),
    time(() => calendars.map(({ text, to }) => starts(parse(text), to))),
  ];
}

if (hasCorpus) {
  const calendars = corpusCalendars()
    .filter((calendar) => calendar.agreed_by.includes("ical.js"))
    .map((calendar) => Object.assign(calendar, { text: readFileSync(calendar.path, "utf8") }));
  if (calendars.length === 0) throw new Error("the corpus has no calendar that ical.js agrees on");
  // The two sides take turns, so that a change in the machine's load reaches both.
  const turns = Array.from({ length: TURNS }, () => [ours(calendars), theirs(calendars)]);
  const names = [`Expanding the ${calendars.length} calendars that ical.js gets right`, "The same, with reading the files"];
  for (const [index, name] of names.entries()) {
    const [measured, baseline] = [0, 1].map((side) => median(turns.map((turn) => turn[side][index])));
    const ratio = baseline / measured;
    const verdict = `≥ ${TARGET}× faster${ratio >= TARGET ? "" : ", **missed**"}`;
    console.log(`| ${name} | ${measured.toFixed(2)} ms | ${baseline.toFixed(0)} ms | ${ratio.toFixed(0)}× faster | ${verdict} |`);
  }
} else {
  console.error(`SKIPPED: ${NO_CORPUS}`);
}
