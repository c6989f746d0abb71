// A figure, as chart.js describes it, in the terms of Chart.js.

import { paint } from "./palette.js";

const DASHES = [5, 4];
const LINE = { showLine: true, pointRadius: 0, pointHoverRadius: 4, borderJoinStyle: "round" };

// Chart.js draws a lower `order` on top.
const KINDS = {
  marker: (colour) => ({
    order: 0,
    pointRadius: 6.5,
    pointHoverRadius: 7.5,
    pointBorderWidth: 2,
    pointHoverBorderWidth: 2,
    borderColor: paint("surface"),
    backgroundColor: paint(colour),
    clip: false,
  }),
  line: (colour, points) => ({
    ...stroke(colour, points, 2.25),
    order: 1,
    segment: { borderDash: ({ p0, p1 }) => (p0.raw?.dashed || p1.raw?.dashed ? DASHES : []) },
  }),
  dashes: (colour, points) => ({ ...stroke(colour, points, 1.5), order: 1, borderDash: DASHES }),
  thin: (colour, points) => ({ ...stroke(colour, points, 1.25), order: 2 }),
  dots: (colour) => ({ order: 3, pointRadius: 2.4, ...spots(colour, 0.45) }),
  triangles: (colour) => ({
    order: 3,
    pointRadius: 4,
    pointStyle: "triangle",
    ...spots(colour, 0.8),
  }),
};

function stroke(colour, points, borderWidth) {
  const colours = { borderColor: paint(colour), backgroundColor: paint(colour) };
  // A line of one point would not be seen.
  return { ...LINE, ...colours, borderWidth, pointRadius: points.length === 1 ? 3 : 0 };
}

function spots(colour, opacity) {
  return { borderWidth: 0, backgroundColor: paint(colour, opacity) };
}

function datasets({ kind, name, label = name, colour, points }) {
  if (kind !== "band") return [{ label, data: points, ...KINDS[kind](colour, points) }];
  const edge = (side) => ({
    ...LINE,
    order: 4,
    borderWidth: 0,
    pointHoverRadius: 0,
    data: points.map((point) => ({ x: point.x, y: point[side] })),
  });
  return [edge("low"), { ...edge("high"), fill: "-1", backgroundColor: paint(colour, 0.16) }];
}

function scale({ title, min, max, dated, whole }, hasGrid) {
  const color = paint("muted");
  return {
    type: dated ? "time" : "linear",
    time: { minUnit: "day" },
    bounds: dated ? "data" : "ticks",
    min,
    max,
    afterBuildTicks: keepToLimits,
    title: { display: !dated, text: title, color },
    border: { display: !hasGrid, color: paint("line-strong") },
    grid: { display: hasGrid, color: paint("line"), drawTicks: false },
    ticks: {
      color,
      padding: 6,
      maxRotation: 0,
      maxTicksLimit: hasGrid ? 8 : 12,
      autoSkipPadding: 18,
      includeBounds: false,
      precision: whole ? 0 : undefined,
    },
  };
}

/** Ticks fall on round numbers, and Chart.js would widen the axis to the outermost. */
function keepToLimits(axis) {
  const { min = axis.min, max = axis.max } = axis.options;
  Object.assign(axis, { min, max });
  axis.ticks = axis.ticks.filter(({ value }) => value >= min && value <= max);
}

function tooltip(x, y) {
  return {
    filter: (item) => Boolean(item.dataset.label),
    padding: 10,
    boxPadding: 4,
    usePointStyle: true,
    callbacks: {
      title: ([item]) => (item ? `${x.title} ${x.format(item.raw.x)}` : ""),
      label: (item) => `${item.dataset.label}: ${y.format(item.raw.y)}`,
    },
  };
}

const rulesPlugin = {
  id: "rules",
  beforeDatasetsDraw({ ctx, chartArea: { left, right, top, height }, scales }, _, { rules }) {
    ctx.save();
    ctx.font = `11px ${Chart.defaults.font.family}`;
    const taken = [];
    for (const { x, name, shade } of rules) {
      const at = scales.x.getPixelForValue(x);
      if (at < left || at > right) continue;
      ctx.fillStyle = paint("muted", 0.1);
      if (shade) ctx.fillRect(at, top, (shade === "left" ? left : right) - at, height);
      ctx.fillStyle = paint("muted");
      ctx.fillRect(at - 0.5, top, 1, height);
      // A name stands on the unshaded side, on the first line that has room for it.
      const { width } = ctx.measureText(name);
      const start = Math.max(
        left,
        Math.min(shade === "right" ? at - 6 - width : at + 6, right - width),
      );
      let line = 0;
      while (start < (taken[line] ?? -Infinity)) line++;
      ctx.fillText(name, start, top + 13 + 14 * line);
      taken[line] = start + width + 6;
    }
    ctx.restore();
  },
};

export function configure({ x, y, series, rules = [] }) {
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  const places = series.flatMap(({ points }) => points.map((point) => point.x));
  const span = {
    min: places.reduce((a, b) => Math.min(a, b), Infinity),
    max: places.reduce((a, b) => Math.max(a, b), -Infinity),
  };
  return {
    type: "scatter",
    data: { datasets: series.flatMap(datasets) },
    plugins: [rulesPlugin],
    options: {
      animation: false,
      locale: "en-US",
      maintainAspectRatio: false,
      layout: { padding: { top: 4, right: 8 } },
      interaction: { mode: "nearest", axis: "xy", intersect: false },
      scales: { x: scale({ ...span, ...x }, false), y: scale(y, true) },
      plugins: { legend: { display: false }, tooltip: tooltip(x, y), rules: { rules } },
    },
  };
}
