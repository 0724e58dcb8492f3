// An example, worked with the reader's givens.

import { evaluate, symbols } from "./evaluate.js";

export const isGiven = (entry) => "sign" in entry;
export const differs = (a, b) => !(Math.abs(a - b) <= 1e-12 * Math.abs(b));

/**
 * Every value, from the givens that were changed. A result that only the package can find, and
 * all that follows from it, keeps its published value and is listed as `published`.
 */
export function work(model, givens) {
  const values = {};
  const published = new Set();
  const changed = (name) => published.has(name) || differs(values[name], model.values[name].value);
  const anyChanged = Object.keys(givens).some((n) => differs(givens[n], model.values[n].value));
  for (const [name, entry] of Object.entries(model.values)) {
    values[name] = entry.value;
    if (isGiven(entry)) {
      values[name] = givens[name] ?? entry.value;
    } else if (!("formula" in entry)) {
      if (entry.of ? entry.of.some(changed) : anyChanged) published.add(name);
    } else if (symbols(entry.formula).some((symbol) => published.has(symbol))) {
      published.add(name);
    } else {
      values[name] = evaluate(entry.formula, values);
    }
  }
  return { values, published };
}

/** Why the example cannot be worked with these values, if it cannot. */
export function objection(model, { values, published }) {
  const broken = model.requirements.find(
    ({ condition }) =>
      !symbols(condition).some((name) => published.has(name)) &&
      evaluate(condition, values) === false,
  );
  if (broken) return broken.message;
  return Object.values(values).every(Number.isFinite) ? "" : "With this, a step has no real value.";
}
