// Expands a calendar with ical.js, the other implementation that ours is held to.

import { join } from "node:path";
import ICAL from "ical.js";
import { ROOT } from "./server.js";

/** Calendars that other programs wrote. They lie beside the repository, if at all. */
export const CORPUS = join(process.env.HUSHDAY_CORPUS ?? join(ROOT, "../shared/corpus"), "events");

/** The events of a calendar, each related to its changed occurrences. */
export function parse(text) {
  const all = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents("vevent");
  const events = all.map((component) => new ICAL.Event(component, { exceptions: [] }));
  const changes = events.filter((event) => event.isRecurrenceException());
  const series = events.filter((event) => !event.isRecurrenceException());
  for (const change of changes) series.find(({ uid }) => uid === change.uid)?.relateException(change);
  return series;
}

/** Each occurrence up to a little after the day `to`, and each that was moved. */
export function expand(events, to) {
  const limit = ICAL.Time.fromDateString(to).adjust(2, 0, 0, 0);
  const found = [];
  for (const event of events) {
    const moved = Object.values(event.exceptions).map((change) => change.recurrenceId);
    const last = moved.reduce((a, b) => (a.compare(b) < 0 ? b : a), limit);
    const starts = event.iterator();
    for (let next = starts.next(); next && next.compare(last) <= 0; next = starts.next()) {
      const { item, startDate } = event.getOccurrenceDetails(next);
      if (item.component.getFirstPropertyValue("status") === "CANCELLED") continue;
      found.push({ start: startDate, title: item.summary ?? "" });
    }
  }
  return found;
}

/** What starts on the days from `from` up to but not including `to` in `zone`, as sorted lines. */
export function agenda(text, { zone, from, to }) {
  const clock = new Intl.DateTimeFormat("sv", { timeZone: zone, dateStyle: "short", timeStyle: "short" });
  const seen = (time) =>
    time.isDate || time.zone === ICAL.Timezone.localTimezone
      ? time.toString().slice(0, 16)
      : clock.format(time.toUnixTime() * 1000).replace(" ", "T");
  return expand(parse(text), to)
    .map(({ start, title }) => `${seen(start)} ${title}`)
    .filter((line) => line >= from && line < to)
    .sort();
}
