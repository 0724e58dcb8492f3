// The controls and readouts of explorers. Values go in and come out in SI units.

import { html } from "./elements.js";
import { quantityText } from "./numbers.js";

export const SIZES = { MPa: 1e6, kN: 1e3, mm: 1e-3, "cm²": 1e-4, "°": Math.PI / 180 };
const PAUSE = 400; // ms without a change, before a screen reader is told

export const shown = (value, unit) => (Number.isFinite(value) ? quantityText(value / SIZES[unit], unit) : "∞");

/** The nearest whole number of a unit. */
export const snapped = (value, unit) => Math.round(value / SIZES[unit]) * SIZES[unit];

export const group = (className, ...children) => html("div", { className }, ...children);

/** A symbol such as "σ_x", with its subscript. */
export function symbol(text) {
  const [letter, index] = text.split("_");
  return html("span", { className: "hb-symbol" }, html("var", {}, letter), index ? html("sub", {}, index) : "");
}

/** A slider from −reach to reach, in whole units. `show` moves it without calling `change`. */
export function slider(name, meaning, letter, unit, reach, change) {
  const max = Math.round(reach / SIZES[unit]);
  const input = html("input", { type: "range", name, min: -max, max, step: 1 });
  const text = html("span", { ariaHidden: "true" });
  input.oninput = () => change(input.valueAsNumber * SIZES[unit]);
  const words = html("span", {}, html("span", { className: "hb-unseen" }, `${meaning} `), symbol(letter));
  return {
    element: html("label", { className: "hb-slider" }, words, input, text),
    show(value) {
      input.value = Math.round(value / SIZES[unit]);
      input.ariaValueText = text.textContent = shown(value, unit);
    },
  };
}

/** A menu of things that have a `name`. */
export function choice(label, options, change) {
  const select = html("select", {}, ...options.map(({ name }) => html("option", {}, name)));
  select.onchange = () => change(options[select.selectedIndex]);
  return html("label", { className: "hb-choice" }, html("span", {}, label), select);
}

/** One result, such as σ_n = 90 MPa. */
export function reading(name, letter, value, unit) {
  const number = html("span", {}, shown(value, unit));
  number.dataset.reading = name;
  return html("span", {}, symbol(letter), " = ", number, " ");
}

/** A live region, which speaks once the reader has stopped moving things. */
export function announcer() {
  const element = html("p", { className: "hb-unseen", role: "status" });
  let timer;
  return {
    element,
    say(text) {
      clearTimeout(timer);
      if (element.textContent) timer = setTimeout(() => (element.textContent = text), PAUSE);
      else element.textContent = text;
    },
  };
}

/** Reports a mouse, pen or finger on a drawing: where it is and where it was, in drawing units. */
export function draggable(drawing, move) {
  let last;
  function follow(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());
    move([x, y], last ?? [x, y]);
    last = [x, y];
  }
  drawing.classList.add("hb-draggable");
  drawing.onpointerdown = (event) => {
    if (event.button || !event.isPrimary) return;
    drawing.setPointerCapture(event.pointerId);
    last = undefined;
    follow(event);
  };
  drawing.onpointermove = (event) => event.isPrimary && drawing.hasPointerCapture(event.pointerId) && follow(event);
}
