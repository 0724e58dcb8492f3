// Turns an example's givens into fields, and keeps the reader's numbers in the address.

import { display } from "./display.js";
import { html } from "./elements.js";
import { differs, isGiven, objection, work } from "./model.js";
import { read } from "./numbers.js";

const PREFIX = "given."; // the theme's search already uses ?q= and ?h=
const SYSTEMS = { "": "As written", si: "SI", us: "US" };

function makeLive(article, model) {
  const address = new URLSearchParams(location.search);
  let system = Object.hasOwn(SYSTEMS, address.get("units")) ? address.get("units") : "";
  let lastEdited;
  const unitOf = (name, key = system) => model.units[model.values[name].unit][key];

  const tables = [...article.querySelectorAll("table:has(.hb-givens)")];
  const fields = tables.flatMap((t) => [...t.querySelectorAll("td:last-child > [data-value]")].map(makeField));
  const show = display(article, model);
  const units = html("select", {}, ...Object.entries(SYSTEMS).map(([value, text]) => html("option", { value }, text)));
  const status = html("span", { role: "status" });
  const reset = html("button", { type: "button", onclick: restore }, "Reset");
  tables[0].parentNode.after(
    html("p", { className: "hb-controls" }, "Change a value, and the working follows.", html("label", {}, "Units ", units)),
  );
  article.querySelector(".hb-byline").after(html("p", { className: "hb-notice" }, status, reset));

  function makeField(slot) {
    const name = slot.dataset.value;
    const label = slot.closest("tr").cells[0].textContent.trim();
    const input = html("input", { type: "text", name, ariaLabel: label, autocomplete: "off", maxLength: 30 });
    const unit = html("span", {});
    const message = html("small", { id: `fault-${name}`, role: "alert" });
    input.setAttribute("aria-describedby", message.id);
    if (model.values[name].sign > 0) input.inputMode = "decimal"; // that keypad has no minus
    slot.replaceWith(html("span", { className: "hb-field" }, input, unit, message));
    const field = { name, input, unit, message, value: model.values[name].value, fault: "" };
    input.oninput = () => {
      take(field, input.value, system);
      update();
    };
    return field;
  }

  function take(field, text, key) {
    const { number, message } = read(text);
    const { sign } = model.values[field.name];
    const wrongSign = sign && !(number * sign > 0) ? `It must be ${sign > 0 ? "above" : "below"} zero.` : "";
    field.fault = message ?? wrongSign;
    field.value = number * unitOf(field.name, key).size;
    field.input.value = text;
    lastEdited = field;
  }

  function inUnits(field, key, figures) {
    return String(Number((field.value / unitOf(field.name, key).size).toPrecision(figures)));
  }

  function fillFields() {
    for (const field of fields) {
      const isConverted = unitOf(field.name).text !== unitOf(field.name, "").text;
      if (!field.fault) field.input.value = inUnits(field, system, isConverted ? 6 : 12);
      field.unit.textContent = unitOf(field.name).text;
    }
  }

  function restore() {
    for (const field of fields) Object.assign(field, { value: model.values[field.name].value, fault: "" });
    fillFields();
    update();
  }

  function update() {
    const changed = fields.filter((field) => field.fault || differs(field.value, model.values[field.name].value));
    const worked = work(model, Object.fromEntries(changed.map((field) => [field.name, field.value])));
    const refusal = changed.some((field) => field.fault) ? "" : objection(model, worked);
    const blamed = changed.includes(lastEdited) ? lastEdited : changed[0];
    const isValid = !refusal && !changed.some((field) => field.fault);
    for (const field of fields) {
      field.message.textContent = field.fault || (field === blamed ? refusal : "");
      field.input.ariaInvalid = String(Boolean(field.message.textContent));
    }
    const isConverted = Object.values(model.units).some((unit) => unit[system].text !== unit[""].text);
    show({ ...worked, system, isValid, isAsPublished: !changed.length && !isConverted });
    article.classList.toggle("hb-changed", changed.length > 0);
    article.classList.toggle("hb-converted", isConverted);
    status.textContent = isValid
      ? "These are your numbers, not the verified example. Remarks, and all that is marked †, belong to the original data."
      : "Your numbers cannot be worked. See the message in the table of givens.";
    remember(changed);
  }

  function remember(changed) {
    const query = new URLSearchParams([...new URLSearchParams(location.search)].filter(([key]) => key !== "units" && !key.startsWith(PREFIX)));
    for (const field of changed) query.set(PREFIX + field.name, field.fault ? field.input.value : inUnits(field, "", 15));
    if (system) query.set("units", system);
    history.replaceState(null, "", location.pathname + (query.size ? `?${query}` : "") + location.hash);
  }

  units.value = system;
  units.onchange = () => {
    system = units.value;
    fillFields();
    update();
  };
  for (const field of fields) {
    const text = address.get(PREFIX + field.name);
    if (text !== null) take(field, text.slice(0, 30), "");
  }
  fillFields();
  update();
}

const data = document.querySelector("script.hb-model");
const model = data && JSON.parse(data.textContent);
if (model && Object.values(model.values).some(isGiven)) makeLive(data.closest("article"), model);
