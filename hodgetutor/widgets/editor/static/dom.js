// Making elements. Strings always become text nodes, so a label can never turn into markup.

function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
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

/** Replace what is inside `parent`. A control with a `data-key` keeps the keyboard focus. */
export function refill(parent, ...children) {
  const focused = parent.contains(document.activeElement) && document.activeElement.dataset.key;
  parent.replaceChildren(...present(children));
  if (!focused) return;
  const heir = parent.querySelector(`[data-key="${focused}"]`) ?? parent.closest("[tabindex]");
  heir?.focus({ preventScroll: true });
}

/** A row of buttons, one of them pressed. `choices` holds [value, label] pairs. */
export function switcher(title, choices, current, choose) {
  const button = ([value, label]) =>
    html(
      "button",
      { "data-key": `${title}-${value}`, "aria-pressed": value === current, onclick: () => choose(value) },
      label,
    );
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
