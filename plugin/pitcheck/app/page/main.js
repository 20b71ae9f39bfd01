// The frame round the steps: the bar, the verdict, messages, keys and dropped files.

import { h, icon, isBeingTyped, patch, tool } from "./dom.js";
import { goTo, sign, stepOf } from "./shared.js";
import { openDropped, start } from "./start.js";
import { checks } from "./step-checks.js";
import { design } from "./step-design.js";
import { drawing } from "./step-drawing.js";
import { ground } from "./step-ground.js";
import { outputs } from "./step-outputs.js";
import { settings } from "./step-settings.js";
import { ask, begin, choose, command, forgetRefused, isCurrent, isRefused, redraw, say, settleTyped, speak, store, t, upload, view } from "./store.js";
import { task } from "./task.js";

const STEPS = { drawing, ground, design, settings, checks, outputs };
const step = (name) => (forgetRefused(), command(name));
let hasQuit = false;

/** The verdict is shown only while it answers the files as they are. */
function verdict(summary) {
  const { status, progress } = store.state, [fault] = summary.faults;
  const pill = (kind, onclick, ...content) => h("button.status", { class: kind, onclick, "aria-live": "polite" }, content);
  if (isCurrent("summary")) return pill(summary.verdict, () => choose({ step: "checks" }), sign(summary.verdict), summary.words);
  if (isRefused()) return pill("blocked", () => document.querySelector("[aria-invalid=true]")?.focus(), sign("incomplete"), t("status.refused"));
  if (status === "blocked" && fault && !store.pending) return pill("blocked", () => goTo(fault), sign("incomplete"), t("status.blocked", { count: summary.faults.length }));
  return pill("busy", null, h("i.spinner"), t(status === "reading" ? "status.reading" : "status.checking"), progress && ` ${progress.join("/")}`);
}

function bar(summary) {
  const [canUndo, canRedo] = store.state.history ?? [];
  const link = (name, index) => {
    const count = summary.faults.filter((fault) => stepOf(fault) === name).length + (name === "drawing" ? summary.unread : 0);
    return h("button", { name, title: `Alt+${index + 1}`, "aria-current": name === store.ui.step && "step", onclick: () => choose({ step: name, shown: null }) },
      h("i", index + 1), t(`step.${name}`), count > 0 && h("span.count", count));
  };
  return h("header.bar",
    h("div.project", h("img", { src: "page/icon.svg", alt: "" }), summary
      ? h("button", { title: `${t("bar.reveal")}: ${summary.path}`, onclick: () => ask("reveal") }, h("b", summary.name), h("small", t(summary.saved ? "bar.saved" : "bar.unsaved", summary)))
      : h("div", h("b", "pitcheck"), h("small", t("tagline")))),
    summary && h("nav", { "aria-label": t("bar.steps") }, Object.keys(STEPS).map(link)),
    h("div.tools", summary && [verdict(summary),
      tool("undo", t("bar.undo"), () => step("undo"), { name: "undo", disabled: !canUndo }),
      tool("redo", t("bar.redo"), () => step("redo"), { name: "redo", disabled: !canRedo }),
      tool("folder", t("bar.home"), () => ask("close"), { name: "home" })],
    h("button.language", { name: "language", onclick: () => speak(store.language === "zh" ? "en" : "zh") }, t("bar.language")),
    tool("power", t("bar.quit"), async () => (await ask("quit"), (hasQuit = true), redraw()), { name: "quit" })));
}

function render() {
  const { state, toast } = store;
  if (!state) return;
  const summary = state.project && view("summary");
  if (summary && !STEPS[store.ui.step]) store.ui.step = summary.faults.length || summary.unread || /\.(dxf|dwg)$/i.test(state.project) ? "drawing" : "design";
  const cover = (...content) => h("main.cover", h("div.blank-state", content));
  const page = () => {
    if (hasQuit || !store.online) return cover(icon("power"), h("h3", t("ended")), h("p", t("ended_about")));
    if (state.opening || (state.project && !summary)) return cover(h("i.spinner"), h("p", t("opening", { name: state.opening })));
    return summary ? [STEPS[store.ui.step](), task()] : start();
  };
  document.title = summary ? `${summary.name} – pitcheck` : "pitcheck";
  patch(document.body, [
    bar(store.online && !hasQuit && summary), page(),
    toast && h("div.toast", { class: toast.kind, role: "alert" }, h("span", toast.words), tool("close", t("close"), () => ((store.toast = null), redraw()))),
  ]);
  settleTyped();
}

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase(), name = Object.keys(STEPS)[Number(key) - 1];
  if (!store.state?.project || document.querySelector("dialog")) return;
  if (event.altKey && name) event.preventDefault(), document.activeElement.blur(), choose({ step: name, shown: null });
  const isTyping = isBeingTyped(event.target) || event.target.tagName === "TEXTAREA";
  if ((event.ctrlKey || event.metaKey) && "zy".includes(key) && !isTyping) {
    event.preventDefault();
    step(key === "y" || event.shiftKey ? "redo" : "undo");
  }
  if ((event.ctrlKey || event.metaKey) && key === "s") {
    event.preventDefault();
    event.target.blur?.(), event.target.focus?.();
    say(t("bar.saved", store.views.summary.data), "pass");
  }
});

/** A drawing or project is opened. Anything else, and a ground model dropped on the ground, joins the open project. */
addEventListener("drop", async (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  const files = [...event.dataTransfer.files], { step: at, topic } = store.ui;
  const opens = (file) => (at === "ground" ? /\.(dwg|dxf|toml)$/i : /\.(dwg|dxf|ifc|toml)$/i).test(file.name);
  if (!files.length) return;
  if (!store.state.project || files.some(opens)) return openDropped(files);
  const role = at === "settings" && /^(monitoring_files|readings|points)$/.test(topic) ? "monitoring_files" : "borehole_files";
  for (const file of files) if (!(await upload(file, file.name, { as: role })).refused) say(t("ground.taken", { name: file.name }), "pass");
});
addEventListener("dragover", (event) => (event.preventDefault(), document.body.classList.toggle("dropping", event.dataTransfer.types.includes("Files"))));
addEventListener("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dropping"));
addEventListener("resize", redraw);
addEventListener("beforeunload", () => document.activeElement?.blur());

// The server ends once it has no page, so ask the browser, by holding a lock, not to put this tab to sleep.
navigator.locks?.request("open", { mode: "shared" }, () => new Promise(() => {}));

begin(render);
