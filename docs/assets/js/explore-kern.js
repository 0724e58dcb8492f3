// An axial force that is dragged over a section. Every stress is from the book's equations;
// the neutral axis is drawn where those stresses pass through zero.

import { announcer, choice, draggable, group, reading, shown, slider, snapped } from "./controls.js";
import { ORIGIN, arrow, circle, drawing, label, line, shape, stroke, swatch, toward } from "./drawing.js";
import { html, svg } from "./elements.js";
import { apply, evaluate } from "./evaluate.js";

const HALF = 160; // of the drawing
const REACH = 132; // of the force in it
const PATCH = [[[-15, -6], [15, -6], [15, 6], [-15, 6]]];
const KERN = "line green kern";
const NEUTRAL = "dash-dot";

/** The coordinates of a point on axes that are turned by an angle. */
function onAxes([y, z], angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [y * cos + z * sin, z * cos - y * sin];
}

/** The part of a convex polygon where a linear function is positive, and the ends of the cut. */
function cut(polygon, f) {
  const [part, ends] = [[], []];
  polygon.forEach((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    if (f(a) > 0) part.push(a);
    if (f(a) > 0 === f(b) > 0) return;
    ends.push(a.map((x, j) => x + ((b[j] - x) * f(a)) / (f(a) - f(b))));
    part.push(ends.at(-1));
  });
  return { part, ends };
}

/** The points of the outline at which a linear function is least and greatest. */
function extremes({ rings, radius }, f) {
  const uphill = Math.atan2(f([0, 1]) - f(ORIGIN), f([1, 0]) - f(ORIGIN));
  const points = radius ? [-radius, radius].map((r) => [r * Math.cos(uphill), r * Math.sin(uphill)]) : rings.flat();
  points.sort((a, b) => f(a) - f(b));
  return [points[0], points.at(-1)];
}

/** A force along the bar, seen end on: a dot comes toward the reader, and a cross goes away. */
function forceMark(at, F) {
  const bars = [1, 3].map((i) => line([-6, 6].map((r) => toward(at, (i * Math.PI) / 4, r)), "amber"));
  return [circle(at, 6, "line amber hollow"), ...(F > 0 ? [circle(at, 2.2, "solid amber")] : bars)];
}

function axes(angle, names, style) {
  return [...names].flatMap((name, i) => {
    const at = (length, aside = 0) => toward(ORIGIN, angle + (i * Math.PI) / 2 + aside, length);
    return [arrow([at(-REACH), at(HALF - 8)], `muted thin ${style}`), label(name, at(HALF - 13, 0.075), "muted")];
  });
}

function verdict(least, greatest, F) {
  const whole = `The whole section is ${F > 0 ? "stretched" : "compressed"}.`;
  if (least === greatest) return ["At the centroid.", `There is no neutral axis. ${whole}`];
  if (least * greatest > 0) return ["Inside the kern.", `The neutral axis misses the section. ${whole}`];
  if (least * greatest === 0) return ["On the edge of the kern.", "The neutral axis just touches the section."];
  return ["Outside the kern.", `The neutral axis cuts the section. The far side is ${F > 0 ? "compressed" : "stretched"}.`];
}

export function explore({ force, sections }, equations) {
  const reach = snapped(1.05 * Math.max(...sections.flatMap(({ rings }) => rings.flat(2)).map(Math.abs)), "mm");
  const scale = REACH / reach;
  const at = ([y, z]) => [y * scale, -z * scale];
  const frame = [[-1, -1], [1, -1], [1, 1], [-1, 1]].map((corner) => corner.map((x) => (x * HALF) / scale));
  const forces = [-force, force].map((F) => ({ F, name: `${F > 0 ? "Pull" : "Push"} of ${shown(force, "kN")}` }));
  const state = { section: sections[0], F: -force, e_y: snapped(reach / 5, "mm"), e_z: snapped(reach / 3, "mm") };
  const sliders = ["e_y", "e_z"].map((name) => ({
    name,
    ...slider(name, "Eccentricity", name, "mm", reach, (value) => update({ [name]: value })),
  }));
  const picture = drawing(HALF, "The section with its kern, the force, the neutral axis, and the stretched and compressed parts.");
  const hatch = svg(
    "pattern",
    { id: "hb-hatch", width: 5, height: 5, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
    shape([[[0, 0], [5, 0], [5, 5], [0, 5]]], "blue wash"),
    line([[2.5, 0], [2.5, 5]], "blue thin"),
  );
  const layer = svg("g", {});
  picture.append(svg("defs", {}, hatch), layer);
  const [readings, properties, key] = ["hb-readings", "hb-properties", "hb-key"].map((name) => group(name));
  const [sentence, voice] = [html("p", { className: "hb-verdict-line" }), announcer()];

  function update(changes) {
    const { section, F, ...place } = Object.assign(state, changes);
    const load = [place.e_y, place.e_z];
    const [e_y, e_z] = onAxes(load, section.angle);
    const given = { ...section.properties, F, e_y, e_z };
    function stress(point) {
      const [y, z] = onAxes(point, section.angle);
      return evaluate(equations["eccentric-stress"][0][2], { ...given, y, z });
    }
    const points = extremes(section, stress);
    const [least, greatest] = points.map(stress);
    const { a_y, a_z } = apply(equations["neutral-axis-intercepts"], given);
    const stretched = cut(frame, stress);
    const compressed = cut(frame, (point) => -stress(point));
    const rings = section.rings.map((ring) => ring.map(at));
    const region = ({ part }, style) =>
      part.length ? svg("g", { "clip-path": "url(#hb-section)" }, shape([part.map(at)], style)) : "";
    const marks = (least === greatest ? [] : points).flatMap((point, i) => {
      const colour = ["red", "", "blue"][Math.sign(stress(point)) + 1];
      const [x, y] = at(point);
      return [circle([x, y], 3, `solid ${colour}`), label(i ? "𝜎_max" : "𝜎_min", [x + 19 * Math.sign(x), y + (y > 0 ? 11 : -14)], colour)];
    });

    layer.replaceChildren(
      svg("clipPath", { id: "hb-section" }, shape(rings, "")),
      region(stretched, "hatched"),
      region(compressed, "red wash"),
      ...axes(0, "𝑦𝑧", ""),
      ...(section.angle ? axes(section.angle, "𝑢𝑣", "dotted") : []),
      shape(rings, "line"),
      shape([section.kern.map(at)], "hollow"),
      shape([section.kern.map(at)], KERN),
      circle(ORIGIN, 1.3, "solid"),
      line(stretched.ends.map(at), `${NEUTRAL} hb-neutral`),
      ...marks,
      ...forceMark(at(load), F),
      label("𝐹", toward(at(load), Math.PI / 4, 16), "amber"),
    );
    const item = (picture, text) => html("span", {}, picture, text);
    key.replaceChildren(
      item(swatch(...forceMark(ORIGIN, F)), "force"),
      item(swatch(shape(PATCH, KERN)), "kern"),
      item(stroke(NEUTRAL), "neutral axis"),
      item(swatch(shape(PATCH, "hatched")), "stretched"),
      item(swatch(shape(PATCH, "red wash")), "compressed"),
    );
    for (const { name, show } of sliders) show(state[name]);
    const [first, second] = section.angle ? "uv" : "yz";
    readings.replaceChildren(
      reading("sigma_max", "σ_max", greatest, "MPa"),
      reading("sigma_min", "σ_min", least, "MPa"),
      reading("a_y", `a_${first}`, a_y, "mm"),
      reading("a_z", `a_${second}`, a_z, "mm"),
    );
    properties.replaceChildren(
      reading("A", "A", given.A, "cm²"),
      reading("i_y", `i_${first}`, given.i_y, "mm"),
      reading("i_z", `i_${second}`, given.i_z, "mm"),
    );
    const [where, what] = verdict(least, greatest, F);
    sentence.replaceChildren(html("strong", {}, where), ` ${what}`);
    voice.say(`${where} ${what} The stress runs from ${shown(least, "MPa")} to ${shown(greatest, "MPa")}.`);
  }

  const within = (length) => Math.max(-reach, Math.min(reach, snapped(length / scale, "mm")));
  draggable(picture, ([x, y]) => update({ e_y: within(x), e_z: within(-y) }));
  update({});
  return [
    group(
      "hb-beside",
      group("hb-framed", picture, key),
      group(
        "",
        group("hb-sliders", ...sliders.map((control) => control.element)),
        choice("Section", sections, (section) => update({ section })),
        properties,
        choice("Force", forces, ({ F }) => update({ F })),
        sentence,
        readings,
      ),
    ),
    voice.element,
  ];
}
