// Making elements. Strings always become text nodes, so a label can never turn into markup.

function dress(element, attributes, children) {
  element.handlers = Object.keys(attributes).filter((name) => name.startsWith("on"));
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else if (value !== undefined) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(3).filter((child) => child || child === 0);

export const html = (tag, attributes = {}, ...children) =>
  dress(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Make the element `old` like `fresh`, touching only what differs. */
export function mend(old, fresh) {
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const name of fresh.getAttributeNames()) {
    if (old.getAttribute(name) !== fresh.getAttribute(name)) old.setAttribute(name, fresh.getAttribute(name));
  }
  for (const name of [...old.handlers, ...fresh.handlers]) old[name] = fresh[name];
  old.handlers = fresh.handlers;
  refill(old, [...fresh.childNodes]);
}

/** Give `parent` these children. Nodes are reused, so the browser paints little and the focus stays put. */
export function refill(parent, ...children) {
  const [olds, news] = [[...parent.childNodes], present(children)];
  news.forEach((child, k) => {
    const [old, fresh] = [olds[k], child instanceof Node ? child : new Text(child)];
    if (!old) parent.append(fresh);
    else if (old.nodeName !== fresh.nodeName) old.replaceWith(fresh);
    else if (!(old instanceof Text)) mend(old, fresh);
    else if (old.data !== fresh.data) old.data = fresh.data;
  });
  for (const old of olds.slice(news.length)) old.remove();
}

/** A button that shows only a sign or an icon, so `title` names it. */
export const signButton = (sign, title, onclick, more) =>
  html("button", { title, "aria-label": title, onclick, ...more }, sign);

/** A row of buttons, one of them pressed. `choices` holds [value, label] pairs. */
export function switcher(title, choices, current, choose) {
  const button = ([value, label]) =>
    html("button", { "aria-pressed": value === current, onclick: () => choose(value) }, label);
  return html("div", { class: "hte-switch", role: "group", "aria-label": title }, choices.map(button));
}

export const subscript = (n) => String(n).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);

export function numberText(x) {
  const size = Math.abs(x);
  const plain = size === 0 || (size >= 0.01 && size < 1e5);
  return (plain ? String(Number(x.toFixed(size >= 100 ? 0 : 2))) : x.toExponential(1)).replaceAll("-", "−");
}

export const shorten = (text, most) =>
  text.length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;
