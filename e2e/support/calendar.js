// Finding one's way in the calendar, with a mouse or a finger.

export const event = (title, start, end, more = {}) => ({
  title,
  event: true,
  scheduled_at: start.includes("T") ? `${start}[Europe/Oslo]` : start,
  ends_at: end?.includes("T") ? `${end}[Europe/Oslo]` : end,
  ...more,
});

export const entry = (page, title) => page.locator(".entry").filter({ has: page.getByText(title, { exact: true }) });
export const hours = (page, day) => page.locator(`.day-hours[data-day="${day}"]`);
export const cell = (page, day) => page.locator(`.day-cell[data-day="${day}"]`);

/** A point in an element, by shares of its width and height. */
export async function within(locator, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + Math.min(width * across, width - 3), y: y + Math.min(height * down, height - 3) };
}

/** The point at an hour of a day, such as 9.5. */
export const at = (page, day, hour) => within(hours(page, day), 0.5, hour / 24);

export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

/** Real touch input, so that the browser's own scrolling takes part. `held` settles once it has. */
export async function slide(page, from, to, held) {
  const input = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => input.send("Input.dispatchTouchEvent", { type, touchPoints });
  const started = touch("touchStart", from);
  await held?.();
  const step = (share) => ({ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share });
  await Promise.all([started, ...[0.25, 0.5, 0.75, 1].map((share) => touch("touchMove", step(share)))]);
  await touch("touchEnd");
  await input.detach();
}

export const holdAndDrag = (page, from, to) => slide(page, from, to, () => page.locator(".lifted, .marked").first().waitFor());

/** An item's start and end, as another client reads them from the server. */
export async function stored(account, title) {
  const item = (await account.read()).find((item) => item.title === title);
  return [item?.scheduled_at, item?.ends_at].filter(Boolean).join(" ").replaceAll("[Europe/Oslo]", "[]").replaceAll("2027-", "");
}
