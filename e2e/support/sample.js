// A busy person's planner, for tests and screenshots. Its today is Wednesday 13 January 2027.

import { signIn } from "./app.js";
import { newId } from "./sodium.js";

export const NOW = new Date("2027-01-13T10:00:00+01:00");

export function busyPlanner() {
  const [work, home, trip] = [newId(), newId(), newId()];
  const event = (title, day, from, until, more) => ({
    title,
    event: true,
    scheduled_at: `2027-01-${day}T${from}[Europe/Oslo]`,
    ends_at: `2027-01-${day}T${until}[Europe/Oslo]`,
    ...more,
  });
  return [
    { id: work, kind: "list", name: "Work", color: "blue" },
    { id: home, kind: "list", name: "Home", color: "green" },
    { id: trip, kind: "list", name: "Lofoten trip", color: "orange" },
    { title: "Renew the passport", scheduled_at: "2027-01-11", list: trip, priority: 1, tags: ["errands"] },
    event("Stand-up", "04", "09:00", "09:15", { list: work, repeat: "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR" }),
    event("Lunch at the harbour", "13", "12:00", "13:00", { loc_label: "Fish market" }),
    event("Design review", "13", "14:00", "15:30", { list: work }),
    {
      title: "Send the spring budget",
      scheduled_at: "2027-01-13",
      deadline: "2027-01-15",
      list: work,
      priority: 2,
      notes: "Use **last year's** figures for travel.",
      checklist: { a: "Collect the estimates", b: "Check the totals", c: "Write the summary" },
      checked: { a: true },
    },
    { title: "Water the plants", scheduled_at: "2027-01-13", list: home, repeat: "FREQ=WEEKLY" },
    { title: "Pick up the parcel", scheduled_at: "2027-01-13T17:00", tags: ["errands"], loc_label: "Post office" },
    event("Dentist", "14", "10:30", "11:15"),
    event("Planning", "14", "11:00", "12:30", { list: work }),
    event("Choir", "12", "18:00", "20:00", { repeat: "FREQ=WEEKLY", tags: ["music"] }),
    { title: "Book the ferry", scheduled_at: "2027-01-15", list: trip },
    { title: "Cabin weekend", event: true, scheduled_at: "2027-01-16", ends_at: "2027-01-17", list: home },
    { title: "Pay the rent", scheduled_at: "2027-02-01", list: home, repeat: "FREQ=MONTHLY" },
    { title: "Skate on the lake", tags: ["winter"], loc_label: "North shore" },
    { title: "Learn the cello", tags: ["music"] },
    { title: "Paint the hallway", list: home },
    { title: "Return the library books", scheduled_at: "2027-01-12", done_at: NOW.getTime() - 86_400_000 },
    { title: "An idea that did not last", trashed_at: NOW.getTime() },
  ].map((payload, index) => ({ order: `a${100 + index}V`, ...payload }));
}

/** Signs in at `NOW`, to an account that holds `payloads`. */
export async function openPlanner(page, account, url = "./", payloads = busyPlanner()) {
  await account.write(payloads);
  await page.context().clock.install({ time: NOW });
  await signIn(page, account, url);
}
