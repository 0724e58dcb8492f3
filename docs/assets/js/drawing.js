// Shapes for explorers. Points are [x, y] with y downward; a style names classes of explorers.css.

import { svg } from "./elements.js";

export const ORIGIN = [0, 0];

/** The point `length` from another, at an angle that is anticlockwise as seen. */
export const toward = ([x, y], angle, length) => [x + length * Math.cos(angle), y - length * Math.sin(angle)];

export const bearing = ([x0, y0], [x, y]) => Math.atan2(y0 - y, x - x0);

/** An empty square drawing, with its origin in the middle. */
export const drawing = (half, label) =>
  svg("svg", { viewBox: `${-half} ${-half} ${2 * half} ${2 * half}`, role: "img", "aria-label": label });

export const line = (points, style) => svg("polyline", { points: points.join(" "), class: `line ${style}` });

export const shape = (rings, style) => svg("path", { d: rings.map((ring) => `M${ring.join(" ")}z`).join(""), class: style });

export const circle = ([cx, cy], r, style) => svg("circle", { cx, cy, r, class: style });

export function arrow(points, style) {
  const [before, tip] = points.slice(-2);
  const back = bearing(tip, before);
  const size = Math.min(7, Math.hypot(tip[0] - points[0][0], tip[1] - points[0][1]));
  const head = [tip, toward(tip, back + 0.38, size), toward(tip, back - 0.38, size)];
  return svg("g", {}, line(points, style), shape([head], `solid ${style}`));
}

export const arc = (centre, radius, start, sweep) =>
  Array.from({ length: 41 }, (_, i) => toward(centre, start + (sweep * i) / 40, radius));

/** Text about a point. What follows "_" is a subscript. */
export function label(text, [x, y], style = "") {
  const [main, index] = text.split("_");
  return svg("text", { x, y, dy: "0.3em", class: style }, main, index ? svg("tspan", { dy: "0.25em" }, index) : "");
}

/** A small picture for a key. */
export const swatch = (...shapes) => svg("svg", { viewBox: "-16 -7 32 14", class: "hb-swatch", "aria-hidden": true }, ...shapes);

export const stroke = (style) => swatch(line([[-16, 0], [16, 0]], style));
