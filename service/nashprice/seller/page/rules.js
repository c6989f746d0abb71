// Change many products' settings from a sheet. A dry run shows what it would do.

import { fill, h, table } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { latestOnly } from "../shared/http.js";
import { api } from "./api.js";
import { openDialog } from "./dialog.js";
import { checkbox, field } from "./fields.js";
import { explain } from "./settings.js";
import { requireSendable } from "./upload.js";

const HINT = "A row for each product, with its SKU and columns such as price_min, MAP (a minimum " +
  "advertised price), price_ending or paused. A blank cell changes nothing.";
const COLUMNS = [
  { title: "Column", cell: ([header]) => h("bdi", header) },
  { title: "Is taken for", cell: ([, role]) => role },
];

/** `onChanged` is given the receipt. */
export function uploadRules(onChanged) {
  const picker = h("input", { type: "file", required: true, onchange: check, onclick: forgetFile });
  const skip = checkbox("Skip the unknown products", { onchange: check });
  const [reading, summary] = [h("div.stack"), h("div.stack", { role: "status" })];
  const latest = latestOnly();
  const { confirm, report, close } = openDialog({
    title: "Rules from a sheet",
    body: [field("Sheet", picker, HINT), skip, reading],
    action: { text: "Apply rules" },
    status: summary,
    explain,
    async submit() {
      const receipt = await send(false);
      close();
      onChanged(receipt);
    },
  });
  confirm.disabled = true;

  async function send(isDryRun) {
    const [file] = picker.files;
    await requireSendable(file);
    return api.rules(file, { skip_unknown: skip.control.checked, dry_run: isDryRun });
  }

  // Otherwise, choosing the same file again after correcting it would not count as a change.
  function forgetFile() {
    picker.value = "";
    check();
  }

  function check() {
    confirm.disabled = true;
    [reading, summary].forEach((each) => fill(each));
    report(null);
    latest(() => picker.files.length > 0 && send(true), (found) => found && show(found), report);
  }

  function show({ columns, notes, changed, unchanged }) {
    const remarks = h("ul.reasons.caption", notes.map((each) => h("li", each)));
    fill(reading, table("Columns", COLUMNS, Object.entries(columns)), remarks);
    const rest = unchanged > 0 && ` ${count(unchanged)} had those settings already.`;
    fill(summary, h("p.notice.good", `Ready to change ${count(changed, "product")}.`, rest));
    confirm.disabled = false;
  }
}
