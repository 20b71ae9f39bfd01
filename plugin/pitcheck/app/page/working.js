// A check's working, what would mend it, and its waiver.

import { h } from "./dom.js";
import { focusSoon } from "./forms.js";
import { notice, numbers, sign, stale } from "./shared.js";
import { ask, choose, edit, redraw, store, t, view } from "./store.js";

let waiving = null;

function waiver(check) {
  const onsubmit = async (event) => {
    event.preventDefault();
    const names = event.submitter?.name === "alike" ? check.alike : [check.segment];
    const subject = names.length === 1 ? check.subject : null;
    const cells = { check: check.id, reason: event.target.reason.value, segments: names.join(", "), subject: subject ?? "" };
    if (!(await edit({ do: "add", at: ["waivers"], cells })).refused) waiving = null;
    redraw();
  };
  return h("form.waiver", { onsubmit },
    h("label", t("checks.why"), h("textarea", { name: "reason", rows: 2, required: true })),
    h("div.actions", h("button.primary", { name: "here" }, t("checks.waive_here", { name: check.segment })),
      check.alike.length > 1 && h("button", { name: "alike" }, t("checks.waive_alike", { count: check.alike.length })),
      h("button.link", { type: "button", onclick: () => ((waiving = null), redraw()) }, t("cancel"))));
}

function advice(check) {
  const id = `${check.segment} ${check.id}`;
  if (check.waiver) return notice("", h("b", t("checks.waived")), check.waiver, h("button.link", { onclick: () => choose({ step: "settings", topic: "waivers" }) }, t("checks.waivers")));
  if (check.verdict !== "fail" && check.verdict !== "not_checked") return null;
  const open = () => ((waiving = id), redraw(), focusSoon("textarea[name=reason]"));
  return h("div.advice", { class: check.verdict }, h("b", t("checks.remedy")), h("p", check.reason, " ", check.remedy), check.mandatory && h("p", t("checks.mandatory")),
    waiving === id ? waiver(check) : h("div.actions",
      check.verdict === "fail" && h("button", { onclick: () => ask("start", { name: "design" }) }, t("task.design")),
      store.ui.step !== "design" && h("button", { onclick: () => choose({ step: "design", segments: [check.segment], tab: "section", borehole: check.borehole, stage: check.stage }) }, t("checks.edit")),
      check.waivable && h("button", { name: "waive", onclick: open }, t("checks.waive"))));
}

export function working(segment, id) {
  const check = id && view("working", { segment, check: id });
  if (!check) return h("p.hint.padded", t("checks.pick"));
  return h("div.scroll.padded.working", { key: check.id, class: stale("working") },
    h("header", sign(check.verdict), h("div", h("h2", check.title), h("small", t("design.editing", { names: check.segment }))),
      h("div.outcome", { class: check.verdict }, h("b", check.words, check.advisory && ` (${t("checks.advisory")})`), check.value !== "–" && h("small", numbers(check)))),
    advice(check),
    h("div.report", { markup: check.html }));
}
