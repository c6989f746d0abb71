// A chart with a legend in text, that the arrow keys can read. Chart.js draws it.

import { configure } from "./chart-config.js";
import { fill, h } from "./dom.js";
import { tinted } from "./palette.js";

const darkTheme = matchMedia("(prefers-color-scheme: dark)");
const NO_LIBRARY = "The chart library is missing. Reinstall the chartkick package on the server.";
const STEPS = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

/**
 * Show it a figure with `draw({x, y, series, rules})`.
 *
 * - An axis is `{title, format, min, max}`, and `x` may be `dated` or `whole`.
 * - A series is `{kind, name, colour, points: [{x, y}]}`, of a kind in chart-config.js. A band's
 *   points have `low` and `high`. One with no name has no legend. The keys read the first.
 * - A rule is `{x, name, shade}`: a vertical line, with its "left" or "right" side, or neither,
 *   shaded.
 */
export function chart(label) {
  return h("price-chart", { role: "group", "aria-label": label });
}

class PriceChart extends HTMLElement {
  #canvas = h("canvas", {
    tabindex: 0,
    role: "application",
    "aria-label": "Chart. The left and right arrow keys read its values.",
    onkeydown: (event) => this.#step(event),
    onblur: () => this.#point([]),
  });
  #legend = h("ul.legend");
  #spoken = h("p.unseen", { "aria-live": "polite" });
  #chart = null;
  #figure = null;
  #position = null;
  #redraw = () => this.draw(this.#figure);

  connectedCallback() {
    fill(this, this.#legend, h("div.plot", this.#canvas), this.#spoken);
    darkTheme.addEventListener("change", this.#redraw);
    this.#redraw();
  }

  disconnectedCallback() {
    darkTheme.removeEventListener("change", this.#redraw);
    this.#chart?.destroy();
    this.#chart = null;
  }

  draw(figure) {
    this.#figure = figure;
    if (!figure || !this.isConnected) return this;
    if (!globalThis.Chart) {
      fill(this, h("p.notice.failure", NO_LIBRARY));
      return this;
    }
    fill(this.#legend, figure.series.filter((each) => each.name).map(legendEntry));
    const config = configure(figure);
    if (this.#chart) {
      Object.assign(this.#chart, { data: config.data, options: config.options }).update();
    } else {
      this.#chart = new Chart(this.#canvas, config);
    }
    return this;
  }

  #step(event) {
    const { x, y, series } = this.#figure;
    const { points } = series[0];
    if (!Object.hasOwn(STEPS, event.key) || !points.length) return;
    event.preventDefault();
    const wanted = this.#position === null ? points.length : this.#position;
    this.#position = Math.max(0, Math.min(wanted + STEPS[event.key], points.length - 1));

    const at = points[this.#position].x;
    const read = this.#chart.data.datasets
      .map(({ label, data }, datasetIndex) => {
        const index = datasetIndex ? data.findIndex((each) => each.x === at) : this.#position;
        return { label, datasetIndex, index, value: data[index]?.y };
      })
      .filter(({ label, index }) => label && index >= 0);
    this.#point(read);
    const values = read.map(({ label, value }) => `${label}: ${y.format(value)}`);
    fill(this.#spoken, [`${x.title} ${x.format(at)}`, ...values].join(". "));
  }

  #point(elements) {
    this.#chart?.tooltip.setActiveElements(elements, { x: 0, y: 0 });
    this.#chart?.render();
  }
}

function legendEntry({ kind, name, colour }) {
  return h("li", tinted(h(`span.swatch.${kind}`), colour), h("bdi", name));
}

customElements.define("price-chart", PriceChart);
