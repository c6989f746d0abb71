// Numbers as people read them, in the same style as the service's own sentences.

const formatter = (options) => new Intl.NumberFormat("en-US", options).format;
const withMinus = (text) => text.replace("-", "−");

const whole = formatter({ maximumFractionDigits: 0 });
const cents = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const fine = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 6 });
const threeDigits = formatter({ maximumSignificantDigits: 3 });
const tenths = formatter({ style: "percent", minimumFractionDigits: 1, maximumFractionDigits: 1 });

export const MISSING = "–";

/** Finer than cents only where a product's tick or ending is: rounded, it would not be legal. */
export function price(value, { tick = null, price_ending: ending = null } = {}) {
  const isFine = [tick, ending].some((each) => each && Number(each.toFixed(2)) !== each);
  return value !== null && isFine ? fine(value) : money(value);
}

/** A sum, in which cents would only be noise. */
export function total(value) {
  return value !== null && Math.abs(value) >= 1000 ? withMinus(whole(value)) : inCents(value);
}

export function inCents(value) {
  return value === null ? MISSING : withMinus(cents(value));
}

export function percent(share) {
  return `${whole(100 * share)}%`;
}

export function money(value) {
  if (value === null) return MISSING;
  const isTiny = value !== 0 && Math.abs(value) < 0.1;
  return withMinus(isTiny ? threeDigits(value) : cents(value));
}

export function amount(value) {
  if (value === null) return MISSING;
  return withMinus(Math.abs(value) >= 100 ? whole(value) : threeDigits(value));
}

export function count(value, noun) {
  return noun ? `${whole(value)} ${noun}${value === 1 ? "" : "s"}` : whole(value);
}

export function signed(value, format = cents) {
  const size = format(Math.abs(value));
  if (size === format(0)) return size;
  return `${value < 0 ? "−" : "+"}${size}`;
}

/** The change from `base`, as a signed percentage. */
export function change(value, base) {
  return base ? signed((value - base) / Math.abs(base), tenths) : MISSING;
}

/** A round is a date, or a whole number. */
export function round(value) {
  if (value === null) return MISSING;
  return typeof value === "string" ? value : whole(value);
}
