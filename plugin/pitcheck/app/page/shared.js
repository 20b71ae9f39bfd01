// What several steps show or do alike.

import { h, icon } from "./dom.js";
import { ask, choose, isCurrent, store, t, view } from "./store.js";

export const DRAWING_KEYS = ["name", "drawing", "pit"];
export const GROUND_KEYS = ["borehole_files", "soils", "boreholes", "water", "aquifers"];

/** A value and its limit. They are written as an inequality only where it holds. */
export function numbers(check) {
  if (check.limit === "–") return check.value;
  return check.verdict === "pass" ? `${check.value}  ${check.limit}` : t("checks.needs", check);
}

/** The step at which a fault is mended. */
export function stepOf({ segments, at }) {
  if (segments) return "design";
  return GROUND_KEYS.includes(at[0]) ? "ground" : !at.length || DRAWING_KEYS.includes(at[0]) ? "drawing" : "settings";
}

export function goTo(fault) {
  const step = stepOf(fault), isEverywhere = fault.segments?.length === view("summary").segments.length;
  choose({ step, ...{ design: { segments: isEverywhere ? [] : fault.segments }, settings: { topic: fault.at[0] }, drawing: { panel: "open" } }[step] });
}

/** The selected segments; none stands for all. */
export const selected = () => (store.ui.segments ?? []).filter((name) => view("summary").segments.some((one) => one.name === name));

export function select(name, event) {
  const now = selected(), adds = event?.ctrlKey || event?.shiftKey || event?.metaKey;
  const segments = !adds ? [name] : now.includes(name) ? now.filter((one) => one !== name) : [...now, name];
  choose({ segments, borehole: null, stage: null, shown: null });
}

/** The segment whose results are shown: the last selected, else the worst when the step was entered. */
export function shownSegment() {
  const { segments } = view("summary"), rank = { fail: 2000, incomplete: 1000 };
  if (selected().length) return selected().at(-1);
  if (segments.some((one) => one.name === store.ui.shown)) return store.ui.shown;
  const badness = (one) => (rank[one.verdict] ?? 0) + (parseFloat(one.utilisation) || 0);
  const worst = segments.reduce((one, other) => (badness(other) > badness(one) ? other : one), segments[0]);
  if (worst?.verdict) store.ui.shown = worst.name;
  return worst?.name;
}

export const stale = (name) => !isCurrent(name) && "stale";

export const sign = (verdict) => h("span.sign", { class: verdict }, icon(verdict));

export const notice = (kind, ...content) => h("div.notice", { class: kind, role: "status" }, content);

export const blank = (name, title, ...content) => h("div.blank-state", icon(name), h("h3", title), content);

/** In place of results, while there can be none. */
export function waiting() {
  const { faults } = view("summary");
  if (!faults.length) return h("div.blank-state", h("i.spinner"), h("p", t("status.checking")));
  return blank("table", t("design.waiting"), h("ul.faults", faults.slice(0, 8).map((fault) =>
    h("li", h("button", { onclick: () => goTo(fault) }, h("b", fault.title), h("span", fault.words), icon("right"))))));
}

/** Says so where results are old or lack the continuum. */
export function caveat() {
  const { status, partial } = store.state, summary = view("summary"), [fault] = summary.faults;
  if (status === "blocked" && summary.verdict) {
    return notice("incomplete", h("b", t("status.stale")), fault && h("button.link", { onclick: () => goTo(fault) }, `${fault.title}: ${fault.words}`));
  }
  return partial && notice("incomplete", t("status.partial"), h("button.link", { onclick: () => ask("start", { name: "continuum" }) }, t("task.continuum")));
}
