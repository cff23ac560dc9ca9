// Formats a message that has variables, as `message-compiler` compiles it from `locales/`.

/**
 * Text, the index of a variable, parts in a row, or a choice by a variable's value.
 * @typedef {string | number | Parts | {on: number, variants: [string, Pattern][], otherwise: Pattern}} Pattern
 * @typedef {Pattern[]} Parts
 */

/** @type {Intl.PluralRules | undefined} */
let plurals;

/**
 * @param {Pattern} pattern
 * @param {string[]} values
 * @returns {string}
 */
function fill(pattern, values) {
  if (typeof pattern === "string") return pattern;
  if (typeof pattern === "number") return values[pattern] ?? "";
  if (Array.isArray(pattern)) return pattern.map((part) => fill(part, values)).join("");
  const value = values[pattern.on] ?? "";
  // Made on first use, since loading a language's rules would delay the first screen.
  plurals ??= new Intl.PluralRules(document.documentElement.lang);
  const category = /^\d/.test(value) ? plurals.select(Number(value)) : undefined;
  // As in Fluent, the first variant that matches wins.
  const variant = pattern.variants.find(([key]) => key === value || key === category);
  return fill(variant ? variant[1] : pattern.otherwise, values);
}

/**
 * @param {string} pattern as JSON
 * @param {string[]} values in the order of their variables' names
 * @returns {string}
 */
export function formatMessage(pattern, values) {
  return fill(JSON.parse(pattern), values);
}
