// Describing elements, and bringing the page into line with a description. Users' words only ever become text nodes.

const SVG = "http://www.w3.org/2000/svg";

/** An element such as h("button.primary", {onclick}, "words"). `markup` takes the server's own SVG or HTML. */
export function h(spec, props, ...children) {
  const [tag, ...classes] = spec.split(".");
  if (props === null || typeof props !== "object" || Array.isArray(props) || props.spec) {
    children.unshift(props);
    props = {};
  }
  return { spec, tag, classes, props, children };
}

/** An element that looks after itself, such as a canvas. */
export const held = (element) => ({ spec: "held", element, props: {} });

/** Elements that stay keep their focus, scroll and what is being typed in them. */
export function patch(parent, children) {
  const wanted = flattened(children, []), nodes = inPlace(parent, wanted) ?? arranged(parent, wanted);
  wanted.forEach((child, index) => {
    if (!child.spec) {
      if (nodes[index].data !== String(child)) nodes[index].data = child;
    } else if (!child.element) update(nodes[index], child);
  });
}

function flattened(children, into) {
  for (const child of children) {
    if (Array.isArray(child)) flattened(child, into);
    else if (child || child === 0) into.push(child);
  }
  return into;
}

/** The parent's nodes, if they are those wanted and in order, as nearly all are. */
function inPlace(parent, wanted) {
  const nodes = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    const child = wanted[nodes.push(node) - 1];
    if (child === undefined || !node.identity || node.spec !== child.spec || node.key !== child.props?.key) return null;
    if (child.element && child.element !== node) return null;
  }
  return nodes.length === wanted.length ? nodes : null;
}

function arranged(parent, wanted) {
  const old = new Map([...parent.childNodes].map((node) => [node.identity, node]));
  const counts = new Map();
  const nodes = wanted.map((child) => {
    const name = child.spec ? `${child.spec}#${child.props.key ?? ""}` : "text";
    counts.set(name, (counts.get(name) ?? 0) + 1);
    const identity = `${name}/${counts.get(name)}`;
    const node = child.element ?? old.get(identity) ?? create(child, parent);
    return Object.assign(node, { identity, spec: child.spec, key: child.props?.key });
  });
  const kept = new Set(nodes);
  for (const node of [...parent.childNodes]) if (!kept.has(node)) node.remove();
  nodes.forEach((node, index) => parent.childNodes[index] === node || parent.insertBefore(node, parent.childNodes[index] ?? null));
  return nodes;
}

function create(child, parent) {
  if (!child.spec) return document.createTextNode("");
  const isSvg = child.tag === "svg" || parent.namespaceURI === SVG;
  return isSvg ? document.createElementNS(SVG, child.tag) : document.createElement(child.tag);
}

const NO_ATTRIBUTES = new Set(["key", "markup", "value", "checked", "placed", "class"]);

function set(node, name, one) {
  if (NO_ATTRIBUTES.has(name)) return;
  if (name.startsWith("on")) node[name] = one;
  else if (one == null || (one === false && !name.startsWith("aria-"))) node.removeAttribute(name);
  else node.setAttribute(name, one === true && !name.startsWith("aria-") ? "" : one);
}

function update(node, { classes, props, children }) {
  const { markup, value, checked, placed } = props, isNew = !node.described, before = node.described ?? {};
  for (const name in props) if (props[name] !== before[name]) set(node, name, props[name]);
  for (const name in before) if (!(name in props)) set(node, name, undefined);
  const styled = (props.class ? flattened([classes, props.class], []) : classes).join(" ");
  if (styled !== (node.styled ?? "")) styled ? node.setAttribute("class", styled) : node.removeAttribute("class");
  node.described = props;
  node.styled = styled;
  if (markup === undefined) patch(node, children);
  else if (node.markup !== markup) node.innerHTML = node.markup = markup;
  if (checked !== undefined) node.checked = checked;
  if (value !== undefined && (isNew || !isBeingTyped(node))) {
    if (node.value !== value) node.value = value;
    node.shown = node.value;
  }
  placed?.(node, isNew);
}

/** Whether an input holds something that has not been sent yet. */
export const isBeingTyped = (node) => node === document.activeElement && "shown" in node && node.value !== node.shown;

const ICONS = {
  undo: "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
  redo: "m15 5 5 5-5 5m5-5H10a5 5 0 0 0 0 10h3",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  close: "m6 6 12 12M18 6 6 18",
  up: "M12 19V5m-6 6 6-6 6 6",
  left: "m15 5-7 7 7 7",
  right: "m9 5 7 7-7 7",
  down: "m5 9 7 7 7-7",
  fit: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5M9 9h6v6H9z",
  whole: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5",
  folder: "M3 6h6l2 2.500h10V19H3z",
  file: "M6 3h8l4 4v14H6zm8 0v4h4",
  drop: "M12 16V4M7 9l5-5 5 5M4 15v5h16v-5",
  table: "M4 5h16v14H4zm0 5h16M4 14.500h16M10 5v14",
  pin: "M12 21s6-6.200 6-11a6 6 0 0 0-12 0c0 4.800 6 11 6 11zm0-9a2 2 0 1 0 0-4 2 2 0 0 0 0 4z",
  power: "M12 3v9M7 6.500a7.500 7.500 0 1 0 10 0",
  run: "M8 5v14l11-7z",
  pass: "m5 12.500 4.500 4.500L19 7.500",
  fail: "m6 6 12 12M18 6 6 18",
  incomplete: "M12 5v9m0 4.500v.5",
};

export const icon = (name) =>
  h("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": true }, h("path", { d: ICONS[name] ?? ICONS.incomplete }));

/** A button that is only a sign. */
export const tool = (name, title, onclick, props = {}) =>
  h("button.tool", { type: "button", title, "aria-label": title, onclick, ...props }, icon(name));

/** One of several, as tabs: `options` are pairs of a name and what to show. */
export function tabs(options, chosen, choose) {
  const onkeydown = (event) => {
    const next = { ArrowLeft: "previousSibling", ArrowRight: "nextSibling" }[event.key];
    event.target[next]?.focus();
    event.target[next]?.click();
  };
  return h("div.tabs", { role: "tablist", onkeydown }, options.map(([name, words]) =>
    h("button", { key: name, role: "tab", name, "aria-selected": name === chosen, onclick: () => choose(name) }, words)));
}

/** A dialog that is open for as long as it is described. */
export function dialog(title, onclose, closing, ...content) {
  const props = {
    "aria-label": title,
    oncancel: (event) => (event.preventDefault(), onclose()),
    placed: (node) => node.open || node.showModal(),
  };
  return h("dialog", props, h("header", h("h2", title), tool("close", closing, onclose)), content);
}
