// A browser that blocks storage throws. What was to be kept then lasts until the page is reloaded.

export function inStorage(use) {
  try {
    return use();
  } catch {
    return null;
  }
}
