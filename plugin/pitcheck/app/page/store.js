// What the page knows, and all its talk with the server. The project itself is kept only in its file.

const RESULTS = new Set(["section", "segment_checks", "matrix", "working", "site_results", "plan", "solids"]);
const SLOW = new Set(["plan", "solids"]);
const PATIENCE = 500; // milliseconds

export const store = {
  state: null, // the server's last word
  views: {}, // by name: what came, and the key that it was asked for with
  wanted: {},
  ui: JSON.parse(sessionStorage.ui ?? "{}"), // what is selected and unfolded; it outlives a reload
  typed: new Map(), // entries that are on their way, or were refused
  language: sessionStorage.language ?? "",
  words: {},
  online: true,
  pending: 0,
  stamp: 0, // of the reading that edits are made on
  toast: null,
};

let draw = () => {};
let drawing = false;

export function redraw() {
  if (drawing) return;
  drawing = true;
  queueMicrotask(() => {
    drawing = false;
    store.wanted = {};
    draw();
    fetchViews();
  });
}

export function choose(changes) {
  if ("step" in changes || "segments" in changes || "topic" in changes) forgetRefused();
  sessionStorage.ui = JSON.stringify(Object.assign(store.ui, changes));
  redraw();
}

export function forgetRefused() {
  for (const [id, entry] of store.typed) if (entry.error) store.typed.delete(id);
}

export const t = (key, values = {}) => (store.words[key] ?? key).replace(/\{(\w+)\}/g, (_, name) => values[name] ?? "");

export function say(words, kind = "fail") {
  const toast = (store.toast = { words, kind });
  if (kind !== "fail") setTimeout(() => store.toast === toast && ((store.toast = null), redraw()), 4000);
  redraw();
}

async function post(path, body, query = {}) {
  try {
    const address = `${path}?${new URLSearchParams({ lang: store.language, ...query })}`;
    const content = body instanceof Blob ? body : JSON.stringify(body);
    // An entry that is sent as the page closes must still arrive.
    const answer = await fetch(address, { method: "POST", body: content, keepalive: path === "do/edit" && content.length < 9000 });
    return answer.ok ? await answer.json() : { refused: t(answer.status === 413 ? "too_large" : "no_answer", query) };
  } catch {
    return { refused: t(body.size > 3e8 ? "too_large" : "no_answer", query) };
  }
}

let queue = Promise.resolve();

/** Changes go one after another, each on the outcome of the one before. */
function inTurn(send) {
  store.pending++;
  queue = queue.then(async () => {
    const answer = await send();
    store.stamp = Math.max(store.stamp, answer.stamp ?? 0);
    store.pending--;
    redraw();
    return answer;
  });
  redraw(); // once it is on its way
  return queue;
}

const told = (answer) => (answer.refused && say(answer.refused), answer);

export const ask = (name, body = {}) => post(`do/${name}`, body).then(told);
export const command = (name, body = {}) => inTurn(() => post(`do/${name}`, { stamp: store.stamp, ...body })).then(told);
export const edit = (...changes) => command("edit", { changes });
export const upload = (file, name, query) => inTurn(() => post("upload", file, { name, ...query })).then(told);

export const idOf = (node) => JSON.stringify([node.segments, node.at]);

let awaiting = null;

/** A number changes little in the forms, so they wait a moment for its results, which then come the sooner. */
function awaitResults() {
  clearTimeout(awaiting);
  awaiting = setTimeout(() => ((awaiting = null), redraw()), PATIENCE);
}

/** An entry stays in its field until the saved value comes back, or with its fault if it is refused. */
export async function enter(node, text) {
  const id = idOf(node), entry = { text };
  store.typed.set(id, entry);
  if (node.shape === "number") awaitResults();
  const changes = [{ do: "type", at: node.at, segments: node.segments, text }];
  const answer = await inTurn(() => post("do/edit", { stamp: store.stamp, changes }));
  Object.assign(entry, { error: answer.refused, stamp: answer.stamp });
  redraw();
  return answer;
}

function keyOf(name, args) {
  const { project, stamp, checked, status, partial, job, writing } = store.state;
  const results = [checked, partial && checked === stamp], inputs = [stamp, status === "blocked"];
  const own = { summary: [results, inputs], job: [job?.name, job?.stamp, job?.running], outputs: writing }[name];
  return JSON.stringify([project, store.language, args, own ?? (RESULTS.has(name) ? results : inputs)]);
}

/** The latest that has come of a view. Asking for it keeps it up to date. */
export function view(name, args = {}) {
  store.wanted[name] = args;
  return store.views[name]?.data;
}

export const isRefused = () => [...store.typed.values()].some((entry) => entry.error);

/** Whether a view's results answer the files as they are now, and all that has been typed. */
export function isCurrent(name) {
  const { state, online, pending, stamp, views } = store;
  const settled = online && !pending && state.status === "done" && state.stamp >= stamp && !isRefused();
  return settled && views[name]?.checked === state.stamp && views[name].key === keyOf(name, store.wanted[name] ?? {});
}

const flights = new Set();

/** Inputs, results and slow figures come apart, so that none waits for another. */
function fetchViews() {
  if (!store.state || !store.online || store.state.status === "reading" || store.state.opening) return;
  if (awaiting && (store.state.status === "checking" || store.state.stamp < store.stamp || store.pending)) return;
  const due = Object.entries(store.wanted).filter(([name, args]) => store.views[name]?.key !== keyOf(name, args));
  const kindOf = (name) => (SLOW.has(name) ? "slow" : RESULTS.has(name) || name === "summary" ? "results" : "inputs");
  for (const kind of ["results", "inputs", "slow"]) {
    const asked = due.filter(([name]) => kindOf(name) === kind);
    if (asked.length && !flights.has(kind) && !((kind === "slow" || awaiting) && flights.has("results"))) fly(kind, asked);
  }
}

async function fly(kind, asked) {
  flights.add(kind);
  const { project } = store.state, keys = asked.map(([name, args]) => keyOf(name, args));
  const answer = told(await post("views", Object.fromEntries(asked)));
  flights.delete(kind);
  if (project === store.state.project) {
    asked.forEach(([name], index) => {
      store.views[name] = { key: keys[index], data: answer[name], checked: answer.checked, stamp: answer.stamp };
    });
    if (kind === "inputs") store.stamp = Math.max(store.stamp, answer.stamp ?? 0);
  }
  redraw();
}

/** Entries whose saved values have come back. */
export function settleTyped() {
  const stamps = Object.keys(store.wanted).filter((name) => /forms$|^questions$/.test(name));
  const shown = Math.min(...stamps.map((name) => store.views[name]?.stamp ?? 0));
  const settled = [...store.typed].filter(([, entry]) => entry.stamp <= shown);
  for (const [id] of settled) store.typed.delete(id);
  if (settled.length) redraw();
}

export async function speak(language) {
  store.language = language;
  const answer = await post("words", {});
  Object.assign(store, { words: answer.words ?? store.words, version: answer.version });
  sessionStorage.language = store.language = answer.language ?? language;
  document.documentElement.lang = store.language === "zh" ? "zh-CN" : "en";
  redraw();
}

export async function begin(render) {
  await speak(store.language);
  draw = render;
  const states = new EventSource("states");
  states.onerror = () => ((store.online = false), redraw());
  states.onmessage = (event) => {
    const state = JSON.parse(event.data);
    // While results are awaited all is grey already, and stays so until they have come.
    const isBusy = awaiting && state.project === store.state.project && state.status !== "blocked" && !isCurrent("summary");
    if (isBusy && store.online) return (store.state = state), fetchViews();
    if (state.project !== store.state?.project) Object.assign(store, { views: {}, typed: new Map(), stamp: 0 });
    if (state.project !== store.ui.project && !state.opening) store.ui = { project: state.project };
    Object.assign(store, { state, online: true });
    choose({});
  };
}
