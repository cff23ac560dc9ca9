// The calendars of the test corpus. `docs/import-export.md` says what its folder holds.

import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { CORPUS } from "./ical.js";

/** Only a missing corpus is a reason to skip. One that lacks its calendars is a failure. */
export const hasCorpus = existsSync(dirname(CORPUS));
export const NO_CORPUS = "no corpus. Set HUSHDAY_CORPUS to its folder.";

/** Each calendar's `name` and `path`, with the fields of its `.expected.json`. Never empty. */
export function corpusCalendars() {
  const names = readdirSync(CORPUS).filter((name) => name.endsWith(".ics"));
  if (names.length === 0) throw new Error(`${CORPUS} holds no .ics file`);
  return names.map((name) => {
    const path = join(CORPUS, name);
    const expected = JSON.parse(readFileSync(path.replace(/ics$/, "expected.json")));
    if (expected.occurrences.length === 0) throw new Error(`${name} expects no occurrences`);
    return { ...expected, name, path };
  });
}
