// Numbers as a reader types and sees them. The rules are those of handbook/rounding.py.

export const FIGURES = 4;
const SUPERSCRIPTS = { "-": "⁻", ...[..."⁰¹²³⁴⁵⁶⁷⁸⁹"] };

/** The number in a text, or a message that says why it holds none. */
export function read(text) {
  const tidy = text.trim().replace(/[−–]/g, "-").replace(/(\d)\s(?=\d{3})/g, "$1");
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(tidy)) {
    const whole = tidy.replace(",", "");
    return { message: `This is ambiguous: write ${whole} or ${Number(tidy.replace(",", "."))}.` };
  }
  const number = Number(tidy.replace(",", "."));
  if (!/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(tidy)) {
    return { message: "Enter a number, without its unit." };
  }
  const size = Math.abs(number);
  return size > 1e15 || (size && size < 1e-15) ? { message: "This is out of range." } : { number };
}

/** To so many significant figures, with halves going up. */
export function rounded(value, figures) {
  return Number((value * (1 + (figures < 13 ? 5e-15 : 0))).toPrecision(figures));
}

/** The digits to print, and the power of ten to print after them. */
export function digits(value, figures = FIGURES) {
  if (value === 0) return ["0", 0];
  const near = rounded(value, figures);
  const [mantissa, power] = near.toExponential(figures - 1).split("e");
  const exponent = power >= -3 && power < 6 ? 0 : Number(power);
  let text = exponent ? mantissa : near.toFixed(Math.max(figures - 1 - power, 0));
  if (Math.abs(near - value) <= 1e-10 * Math.abs(value) && text.includes(".")) {
    text = text.replace(/\.?0*$/, "");
  }
  if (!exponent && power >= 4) text = text.replace(/(\d)(?=\d{3}(\.|$))(?<!\..*)/, "$1\u202f");
  return [text.replace("-", "−"), exponent];
}

/** A number and its unit, as plain text. */
export function quantityText(value, unit, figures = FIGURES) {
  const [mantissa, exponent] = digits(value, figures);
  const power = exponent ? `×10${[...String(exponent)].map((c) => SUPERSCRIPTS[c]).join("")}` : "";
  return mantissa + power + (unit === "" || unit === "°" ? "" : "\u00a0") + unit;
}
