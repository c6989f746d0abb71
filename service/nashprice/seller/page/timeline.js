// Rounds along a chart's axis.

import * as format from "../shared/format.js";

const day = new Intl.DateTimeFormat("en-US", { dateStyle: "medium" }).format;

// With no time given, a date is read as UTC, and the axis is local.
export const position = (round) => typeof round === "string" ? Date.parse(`${round}T00:00`) : round;

/** For rounds of the same kind as this one. */
export function timeAxis(round) {
  return typeof round === "string"
    ? { title: "On", format: day, dated: true }
    : { title: "Round", format: format.round, whole: true };
}
