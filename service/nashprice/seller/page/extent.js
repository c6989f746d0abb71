// How much of the history a chart shows, and the words for what it leaves out.

import { count } from "../shared/format.js";

const FREAK_SPREADS = 3;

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

export function thinning({ history, observations }) {
  if (history.length >= observations) return "";
  return ` Showing ${count(history.length)} of ${count(observations, "round")}, evenly spaced.`;
}
