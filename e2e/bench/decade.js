// Ten years of a made-up planner, the same for the same size, as payloads with their clocks.

import { newId } from "../support/sodium.js";

const DAY_MS = 86_400_000;
const VERBS = "Call Book Buy Fix Send Plan Review Renew Collect Clean Write Visit Order Return Prepare Pay".split(" ");
const THINGS = (
  "dentist invoice tickets bicycle report kitchen passport insurance garden library parcel budget café " +
  "birthday workshop roof laptop ferry recital contract photos boiler lesson shelves proposal"
).split(" ");
const WORDS = (
  "the with about before after remember ask bring check whether last time was too late new old price list " +
  "copy number address spring autumn small large green door key meeting draft figures receipt"
).split(" ");
const RULES = ["DAILY", ...Array(9).fill("WEEKLY"), ...Array(6).fill("MONTHLY"), ...Array(4).fill("YEARLY")];

export function decade(size, today = Date.now()) {
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const below = (limit) => Math.floor(random() * limit);
  const pick = (choices) => choices[below(choices.length)];
  const words = (count) => Array.from({ length: count }, () => pick(random() < 0.2 ? THINGS : WORDS)).join(" ");
  const day = (offset) => new Date(today + offset * DAY_MS).toISOString().slice(0, 10);
  const lists = THINGS.slice(0, 8).map((name) => ({ id: newId(), kind: "list", name }));

  const item = (index) => {
    const [share, repeats] = [index % 100, index % 100 < 3];
    // Of each hundred: 3 repeat, 5 have no date, 7 lie ahead, and the rest are past.
    const offset = share >= 8 && share < 15 ? below(365) : -1 - below(3650);
    const made = today + Math.min(offset, 0) * DAY_MS - below(DAY_MS);
    const fields = { title: `${pick(VERBS)} ${pick(THINGS)} ${words(below(5))}`.trim(), created_at: made, order: `a${1e6 + index}V` };
    const event = random() < 0.35 && (repeats || share >= 8);
    if (repeats || share >= 8) fields.scheduled_at = day(offset);
    if (event) {
      const at = (hour) => `${day(offset)}T${String(hour).padStart(2, "0")}:00[Europe/Oslo]`;
      const hour = 8 + below(11);
      Object.assign(fields, { event, scheduled_at: at(hour), ends_at: at(hour + 1) });
    }
    if (repeats) fields.repeat = `FREQ=${pick(RULES)}`;
    if (share >= 15 && !event) fields.done_at = made + DAY_MS / 2;
    if (random() < 0.3) fields.notes = words(5 + below(60));
    if (random() < 0.5) fields.list = pick(lists).id;
    if (random() < 0.15) fields.loc_label = words(2);
    const tags = random() < 0.4 ? [pick(THINGS)] : [];
    const paths = [...Object.keys(fields), ...tags.map((tag) => `tags/${tag}`)];
    return { ...fields, tags, clocks: Object.fromEntries(paths.map((path) => [path, [made, 0, "decade"]])) };
  };
  // Today must hold something at any size.
  return [...lists, { title: "Begin the day", scheduled_at: day(0) }, ...Array.from({ length: size - 1 }, (_, index) => item(index))];
}
