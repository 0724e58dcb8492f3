// A plane stress element, its Mohr's circle, and its place among the failure envelopes.
// Every stress and principal direction is from the book's equations; this file only draws them.

import { SIZES, announcer, choice, draggable, group, reading, shown, slider, snapped, symbol } from "./controls.js";
import { ORIGIN, arc, arrow, bearing, circle, drawing, label, line, shape, stroke, toward } from "./drawing.js";
import { html } from "./elements.js";
import { apply, evaluate } from "./evaluate.js";
import { digits } from "./numbers.js";

const QUARTER = Math.PI / 2;
const PLANE = ["plane-transformation", "mohr-circle", "principal-angle", "principal-in-plane"];
const READINGS = { sigma_n: "σ_n", sigma_t: "σ_t", tau_nt: "τ_nt", sigma_max: "σ_max", sigma_min: "σ_min" };
const PENS = {
  "von-mises": "blue",
  tresca: "red dashed",
  mohr: "green dash-dot",
  rankine: "purple dotted",
  "saint-venant": "amber long",
};

const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
const inMPa = (stress) => digits(stress / SIZES.MPa)[0];

function element(v) {
  const half = 46;
  const peak = Math.max(v.sigma_max, -v.sigma_min);
  const corners = (angle) => [0, 1, 2, 3].map((i) => toward(ORIGIN, angle + (i + 0.5) * QUARTER, half * Math.SQRT2));
  const parts = [
    shape([corners(0)], "line muted thin dotted"),
    shape([corners(v.theta)], "line tinted"),
    arrow([[-112, 110], [-88, 110]], "muted thin"),
    arrow([[-112, 110], [-112, 86]], "muted thin"),
    label("𝑥", [-80, 110], "muted"),
    label("𝑦", [-112, 75], "muted"),
    line([ORIGIN, [half - 3, 0]], "muted thin"),
    line([ORIGIN, toward(ORIGIN, v.theta, half)], "thin"),
  ];
  if (v.theta) parts.push(arrow(arc(ORIGIN, 30, 0, v.theta), "thin"), label("𝜃", toward(ORIGIN, v.theta / 2 + Math.PI, 11)));
  for (const face of [0, 1, 2, 3]) {
    const normal = v.theta + face * QUARTER;
    const sigma = face % 2 ? v.sigma_t : v.sigma_n;
    const length = sigma && 9 + (26 * Math.abs(sigma)) / peak;
    const ends = [half + 12, half + 12 + length].map((distance) => toward(ORIGIN, normal, distance));
    if (sigma) parts.push(arrow(sigma > 0 ? ends : ends.reverse(), "blue"));
    if (face < 2) parts.push(label(face ? "𝜎_𝑡" : "𝜎_𝑛", toward(ORIGIN, normal, half + 25 + length), "blue"));
    if (!v.tau_nt) continue;
    const middle = toward(ORIGIN, normal, half + 6);
    const along = normal + (face % 2 ? -QUARTER : QUARTER);
    const reach = 5 * Math.sign(v.tau_nt) + (34 * v.tau_nt) / peak;
    parts.push(arrow([toward(middle, along, -reach), toward(middle, along, reach)], "red"));
    if (face === 0) parts.push(label("𝜏_𝑛𝑡", toward(toward(middle, normal, 17), along, 33 * Math.sign(reach)), "red"));
  }
  return parts;
}

/** From stresses to the drawing of the circle, which keeps the origin in view. τ is downward. */
function circleFrame(v) {
  const [low, high] = [Math.min(v.sigma_min, 0), Math.max(v.sigma_max, 0)];
  const scale = 164 / (high - low || 1);
  return { scale, at: (sigma, tau) => [(sigma - (low + high) / 2) * scale - 6, tau * scale] };
}

function mohrCircle(v) {
  const { scale, at } = circleFrame(v);
  const [centre, radius, [zero]] = [at(v.sigma_avg, 0), v.R * scale, at(0, 0)];
  const [x, y] = [at(v.sigma_x, v.tau_xy), at(v.sigma_y, -v.tau_xy)];
  const [n, t] = [at(v.sigma_n, v.tau_nt), at(v.sigma_t, -v.tau_nt)];
  const parts = [
    circle(centre, radius, "line blue tinted"),
    arrow([[-116, 0], [116, 0]], "muted thin"),
    arrow([[zero, -104], [zero, 114]], "muted thin"),
    label("𝜎", [111, -12], "muted"),
    label("𝜏", [zero + 11, 109], "muted"),
    line([x, y], "muted thin dashed"),
    line([n, t], ""),
    ...[x, y].map((point) => circle(point, 2.5, "line muted hollow")),
    ...[n, t].map((point) => circle(point, 4.5, "solid red")),
  ];
  if (!radius) return parts;
  const start = bearing(centre, x);
  const outside = (angle) => toward(centre, angle, radius + 14);
  parts.push(label("𝑛", outside(bearing(centre, n)), "red"), label("𝑡", outside(bearing(centre, t)), "red"));
  if (radius * Math.abs(Math.sin(2 * v.theta)) > 15) {
    parts.push(label("X", outside(start), "muted"), label("Y", outside(start + Math.PI), "muted"));
  }
  if (v.theta && radius > 30) {
    parts.push(arrow(arc(centre, 0.4 * radius, start, 2 * v.theta), "thin"));
    parts.push(label("2𝜃", toward(centre, start + v.theta, 0.4 * radius + 14)));
  }
  return parts;
}

function envelopes(v, material, reach) {
  const everything = [...Object.values(material.envelopes).flat(2), v.sigma_max, v.sigma_min];
  const scale = 122 / Math.max(reach, ...everything.map(Math.abs));
  const at = ([a, b]) => [a * scale, -b * scale];
  const point = at([v.sigma_max, v.sigma_min]);
  return [
    arrow([[-136, 0], [138, 0]], "muted thin"),
    arrow([[0, 136], [0, -138]], "muted thin"),
    label("𝜎_A", [129, -14], "muted"),
    label("𝜎_B", [16, -131], "muted"),
    ...Object.entries(PENS).map(([id, pen]) => shape([material.envelopes[id].map(at)], `line ${pen}`)),
    label(inMPa(material.tension), [-19, -material.tension * scale - 10], "muted"),
    label(inMPa(-material.compression), [24, material.compression * scale + 11], "muted"),
    line([ORIGIN, point], "muted thin dashed"),
    circle(point, 7, "hollow"),
    circle(point, 4.5, "solid"),
  ];
}

export function explore({ start, reach, theories, materials }, equations) {
  const state = { ...start, theta: 0, material: materials[0] };
  const set = (name) => (value) => update({ [name]: value });
  const sliders = Object.entries({
    sigma_x: ["Normal stress", "σ_x", "MPa", reach],
    sigma_y: ["Normal stress", "σ_y", "MPa", reach],
    tau_xy: ["Shear stress", "τ_xy", "MPa", reach],
    theta: ["Angle of the element", "θ", "°", Math.PI],
  }).map(([name, form]) => ({ name, ...slider(name, ...form, set(name)) }));
  const square = drawing(120, "The element, turned by theta, with the stresses on its faces.");
  const round = drawing(120, "Mohr's circle, with tau downward. Its diameter is turned by twice theta.");
  const chart = drawing(140, "The working point among the envelopes of the five theories in the table.");
  const [readings, rows, limits, voice] = [group("hb-readings"), html("tbody", {}), html("p", {}), announcer()];
  let values;

  function update(changes) {
    const { material } = Object.assign(state, changes);
    const v = (values = apply(PLANE.flatMap((id) => equations[id]), state));
    const [sigma_1, sigma_2, sigma_3] = [v.sigma_max, v.sigma_min, 0].sort((a, b) => b - a);
    const verdicts = theories.map(({ id, title }) => {
      const stress = evaluate(equations[id][0][2], { sigma_1, sigma_2, sigma_3, ...material });
      return { id, title, stress, inside: evaluate(["<=", stress, material.tension]) };
    });
    for (const { name, show } of sliders) show(state[name]);
    square.replaceChildren(...element(v));
    round.replaceChildren(...mohrCircle(v));
    chart.replaceChildren(...envelopes(v, material, reach));
    readings.replaceChildren(
      ...Object.entries(READINGS).map(([name, letter]) => reading(name, letter, v[name], "MPa")),
      reading("theta_p", "θ_p", v.theta_p, "°"),
    );
    rows.replaceChildren(...verdicts.map(row));
    limits.replaceChildren(
      "The dot is at (", symbol("σ_max"), ", ", symbol("σ_min"), "). ",
      `The material allows ${shown(material.tension, "MPa")} in tension and ${shown(material.compression, "MPa")} in `,
      `compression. Its Poisson’s ratio is ${material.nu}. Tresca and von Mises use only the limit in tension.`,
    );
    const say = (name) => shown(v[name], "MPa");
    const failed = verdicts.filter(({ inside }) => !inside).map(({ title }) => title);
    voice.say(
      `At ${shown(v.theta, "°")} the normal stresses are ${say("sigma_n")} and ${say("sigma_t")}, and the shear is ` +
        `${say("tau_nt")}. The principal stresses are ${say("sigma_max")} and ${say("sigma_min")}. The working point is ` +
        (failed.length ? `outside these envelopes: ${failed.join(", ")}.` : "inside every envelope."),
    );
  }

  function row({ id, title, stress, inside }) {
    const number = html("td", {}, shown(stress, "MPa"));
    number.dataset.reading = id;
    const verdict = html("td", { className: inside ? "" : "hb-outside" }, inside ? "inside" : "outside");
    return html("tr", {}, html("th", { scope: "row" }, stroke(PENS[id]), title), number, verdict);
  }

  let spare = 0; // what a drag has turned beyond a whole degree
  const turnAbout = (centre, share) => (now, before) => {
    const turn = share * wrapped(bearing(centre(), now) - bearing(centre(), before));
    if (!turn) return;
    const angle = state.theta + spare + turn;
    spare = angle - snapped(angle, "°");
    update({ theta: snapped(wrapped(angle), "°") });
  };
  draggable(square, turnAbout(() => ORIGIN, 1));
  draggable(round, turnAbout(() => circleFrame(values).at(values.sigma_avg, 0), 1 / 2));

  const button = (text, changes) => html("button", { type: "button", onclick: () => update(changes()) }, text);
  const panel = (title, picture) => group("", html("p", { className: "hb-name" }, title), picture);
  const head = ["Theory", "Equivalent stress", "The dot is"].map((text) => html("th", { scope: "col" }, text));
  const table = html("table", { className: "hb-theories" }, html("thead", {}, html("tr", {}, ...head)), rows);
  update({});
  return [
    group("hb-pair", panel("The element", square), panel("Mohr’s circle", round)),
    group("hb-sliders", ...sliders.map((control) => control.element)),
    group(
      "hb-actions",
      button("Turn to the principal axes", () => ({ theta: values.theta_p })),
      button("Reset", () => ({ ...start, theta: 0 })),
    ),
    readings,
    group(
      "hb-beside hb-ruled",
      panel("Failure envelopes, in MPa", chart),
      group("", choice("Material", materials, set("material")), table, limits),
    ),
    voice.element,
  ];
}
