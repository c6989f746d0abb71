// How much of the history a chart shows, and the words for what it leaves out.

import { count } from "../shared/format.js";

const FREAK_SPREADS = 3;
const LEAST_RANGE = 0.2;

/**
 * Axis limits that leave out freak values, one of which would flatten all the rest. A limit is
 * undefined where nothing is left out. The values in `kept` are always inside.
 */
export function withoutFreaks(values, kept = []) {
  const sorted = Float64Array.from(values).sort();
  const tail = Math.ceil(sorted.length / 50);
  if (sorted.length < 10) return { note: "" };
  const low = Math.min(sorted[tail], ...kept);
  const high = Math.max(sorted.at(-1 - tail), ...kept);
  const reach = FREAK_SPREADS * (high - low || Math.abs(high) || Infinity);
  const shown = sorted.filter((each) => each >= low - reach && each <= high + reach);
  const margin = (high - low) / 10;
  const hidden = sorted.length - shown.length;
  return {
    min: shown[0] > sorted[0] ? Math.min(shown[0], low) - margin : undefined,
    max: shown.at(-1) < sorted.at(-1) ? Math.max(shown.at(-1), high) + margin : undefined,
    note: hidden ? ` Off the chart: ${count(hidden, "extreme value")}.` : "",
  };
}

/** Limits for prices, widened where they are so close that a few cents would fill the axis. */
export function roomyRange(prices, kept) {
  const { note, ...limits } = withoutFreaks(prices, kept);
  const all = [...prices, ...kept];
  const { min = all.reduce((a, b) => Math.min(a, b)), max = all.reduce((a, b) => Math.max(a, b)) } =
    limits;
  const margin = Math.max((max - min) / 25, (LEAST_RANGE * (max || 1) - (max - min)) / 2);
  return { min: Math.max(min - margin, 0), max: max + margin, note };
}

export function thinning({ history, observations }) {
  if (history.length >= observations) return "";
  return ` Showing ${count(history.length)} of ${count(observations, "round")}, evenly spaced.`;
}
