// What the browser knows of the user's region.

/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();

/** Regions whose weeks start on Sunday, for browsers that do not tell. */
const SUNDAY_FIRST = "AU BR CA CO HK IL IN JP KR MX PE PH PT SA SG TH TW US ZA".split(" ");

/** @returns {string} a tag that `Intl` accepts, which `navigator.language` is not everywhere */
function language() {
  try {
    return Intl.getCanonicalLocales(navigator.language)[0];
  } catch {
    return "en-US";
  }
}

/**
 * Formats a wall time, given as if it were in UTC.
 * @param {number} milliseconds
 * @param {string} locale empty for the browser's own
 * @param {string} options `Intl.DateTimeFormat`'s, as JSON, which also keys the cache
 * @returns {string}
 */
export function formatWallTime(milliseconds, locale, options) {
  let format = formats.get(locale + options);
  if (!format) {
    const settings = { ...JSON.parse(options), timeZone: "UTC", calendar: "gregory" };
    format = new Intl.DateTimeFormat(locale || language(), settings);
    formats.set(locale + options, format);
  }
  return format.format(milliseconds);
}

/** @returns {string} */
export function zoneName() {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone ?? "";
}

/** @returns {number} 1 for Monday to 7 for Sunday */
export function firstWeekday() {
  /** @type {{region?: string, getWeekInfo?: () => {firstDay: number}, weekInfo?: {firstDay: number}}} */
  const locale = new Intl.Locale(language()).maximize();
  const info = locale.getWeekInfo?.() ?? locale.weekInfo;
  return info?.firstDay ?? (SUNDAY_FIRST.includes(locale.region ?? "") ? 7 : 1);
}

/** @returns {boolean} */
export function usesTwelveHours() {
  return Boolean(new Intl.DateTimeFormat(language(), { hour: "numeric" }).resolvedOptions().hour12);
}

/** @returns {string} "day", "month" or "year" */
export function firstDatePart() {
  const parts = new Intl.DateTimeFormat(language()).formatToParts(0);
  return parts.find(({ type }) => type !== "literal")?.type ?? "day";
}
