// Formats the messages of `catalog.js`, which the bundler compiles from `locales/`.

import catalog from "./catalog.js";

/** @typedef {import("./catalog.js").Pattern} Pattern */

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
  plurals ??= new Intl.PluralRules(catalog.language);
  const category = /^\d/.test(value) ? plurals.select(Number(value)) : undefined;
  // As in Fluent, the first variant that matches wins.
  const variant = pattern.variants.find(([key]) => key === value || key === category);
  return fill(variant ? variant[1] : pattern.otherwise, values);
}

/**
 * @param {number} index
 * @param {string[]} values in the order of their variables' names
 * @returns {string}
 */
export function formatMessage(index, values) {
  return fill(catalog.messages[index] ?? "", values);
}
