// A modal form. The browser keeps the focus inside it, and Escape closes it.

import { button, failure, fill, h } from "../shared/dom.js";

/**
 * `submit` is awaited. If it returns, the dialog closes; if it throws, `explain` words that.
 * `status` stays in view above the buttons, and `aside` goes beside them.
 */
export function openDialog({ title, body, action, submit, ...optional }) {
  const { explain = (error) => error, status, aside } = optional;
  const problem = h("div", { hidden: true });
  const confirm = h(`button.${action.kind ?? "primary"}`, action.text);
  const cancel = button("Cancel", () => dialog.close());
  const content = h("div.stack", body);
  const footer = h("footer.stack", status, problem, h("div.row", aside, cancel, confirm));
  const form = h("form", { onsubmit }, h("h2", title), content, footer);
  const dialog = h(
    "dialog",
    { "aria-label": title, oncancel, onclose: () => dialog.remove() },
    form,
  );
  let isBusy = false;

  // What has been sent cannot be called back, so the dialog stays to say how it ended.
  function oncancel(event) {
    if (isBusy) event.preventDefault();
  }

  function report(error) {
    fill(problem, error && failure(explain(error, form))).hidden = !error;
  }

  async function onsubmit(event) {
    event.preventDefault();
    if (isBusy) return;
    isBusy = cancel.disabled = true;
    report(null);
    const text = confirm.textContent;
    fill(confirm, "Working…");
    try {
      await submit();
      dialog.close();
    } catch (error) {
      report(error);
    } finally {
      isBusy = cancel.disabled = false;
      fill(confirm, text);
    }
  }

  document.body.append(dialog);
  dialog.showModal();
  // Where the form must scroll, the browser would focus the scrolling box instead.
  content.querySelector("input, select, textarea")?.focus();
  return { form, confirm, report, close: () => dialog.close() };
}
