// Expands a calendar with ical.js, the other implementation that our iCalendar is held to.

import ICAL from "ical.js";

/**
 * The occurrences that start on the days from `from` up to but not including `to` in `zone`, as
 * sorted lines of `start title`.
 * @param {string} text
 * @param {{zone: string, from: string, to: string}} window
 */
export function expand(text, { zone, from, to }) {
  const clock = new Intl.DateTimeFormat("sv", { timeZone: zone, dateStyle: "short", timeStyle: "short" });
  /** @param {ICAL.Time} time */
  const seen = (time) =>
    time.isDate || time.zone === ICAL.Timezone.localTimezone
      ? time.toString().slice(0, 16)
      : clock.format(time.toUnixTime() * 1000).replace(" ", "T");
  return occurrences(text, to)
    .map(({ start, title }) => `${seen(start)} ${title}`)
    .filter((line) => line >= from && line < to)
    .sort();
}

/**
 * Each occurrence up to a little after the day `to`, and each that was moved.
 * @param {string} text
 * @param {string} to
 */
export function occurrences(text, to) {
  const all = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents("vevent");
  const events = all.map((component) => new ICAL.Event(component, { exceptions: [] }));
  const changes = events.filter((event) => event.isRecurrenceException());
  const limit = ICAL.Time.fromDateString(to).adjust(2, 0, 0, 0);
  const found = [];
  for (const event of events.filter((one) => !one.isRecurrenceException())) {
    for (const change of changes.filter(({ uid }) => uid === event.uid)) event.relateException(change);
    const last = changes.reduce((a, { recurrenceId: b }) => (a.compare(b) < 0 ? b : a), limit);
    const starts = event.iterator();
    for (let next = starts.next(); next && next.compare(last) <= 0; next = starts.next()) {
      const { item, startDate } = event.getOccurrenceDetails(next);
      if (item.component.getFirstPropertyValue("status") === "CANCELLED") continue;
      found.push({ start: startDate, title: item.summary ?? "" });
    }
  }
  return found;
}
