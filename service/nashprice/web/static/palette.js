// Colours by the names that colours.css gives them, so that charts follow the light or dark theme.

const SERIES_COLOURS = 6;

export function seriesColour(position) {
  return `series-${position % SERIES_COLOURS}`;
}

/** The colour's value now, for a canvas. */
export function paint(name, opacity = 1) {
  const hex = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  return hex + Math.round(opacity * 255).toString(16).padStart(2, "0");
}

/** Set `--colour` on an element. The security policy allows this, but no style attribute. */
export function tinted(element, name) {
  element.style.setProperty("--colour", `var(--${name})`);
  return element;
}
