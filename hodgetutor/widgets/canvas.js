// Shows the HTML that Python drew, and reports which shape was clicked. It does no mathematics.

const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const ORDER = new Intl.Collator("en", { numeric: true });

function render({ model, el }) {
  el.dataset.lmSuppressShortcuts = "true"; // JupyterLab would take the arrow keys and Enter
  let current = null; // the key of the one shape that Tab stops at
  let hovered = []; // the links of the shape under the mouse
  let width = 0;

  // The first shape of each key. They are sorted by key, because the order of drawing may change.
  function stops() {
    const shapes = new Map();
    for (const shape of el.querySelectorAll("[data-key]")) {
      if (!shapes.has(shape.dataset.key)) shapes.set(shape.dataset.key, shape);
    }
    return new Map([...shapes].sort(([a], [b]) => ORDER.compare(a, b)));
  }

  function moveStop(key, focus) {
    const shapes = stops();
    current = shapes.has(key) ? key : shapes.keys().next().value;
    for (const [name, shape] of shapes) shape.setAttribute("tabindex", name === current ? 0 : -1);
    if (focus) shapes.get(current)?.focus({ preventScroll: true });
  }

  function light(links) {
    hovered = links;
    for (const shape of el.querySelectorAll(".ht-lit")) shape.classList.remove("ht-lit");
    for (const link of links) {
      for (const shape of el.querySelectorAll(`[data-links~="${link}"]`)) shape.classList.add("ht-lit");
    }
  }

  function draw() {
    const focused = el.contains(document.activeElement);
    // At one width the canvas may grow but never shrinks, so the page below it stays put.
    el.style.minHeight = el.offsetWidth === width ? `${el.offsetHeight}px` : "";
    el.innerHTML = model.get("html");
    width = el.offsetWidth;
    moveStop(current, focused);
    light(hovered);
  }

  const linksOf = (event) => event.target.closest("[data-links]")?.dataset.links.split(" ") ?? [];
  el.addEventListener("pointerover", (event) => light(linksOf(event)));
  el.addEventListener("pointerleave", () => light([]));

  function send(message) {
    try {
      model.send(message);
      return true;
    } catch {
      const line = el.querySelector(".ht-caption, .ht-error");
      line.className = "ht-error";
      line.textContent = "The kernel that made this view has stopped. Run its cell again.";
      return false;
    }
  }

  // Without a kernel, ipywidgets' buttons throw and its sliders move in silence. An empty message finds out first.
  function guard(event) {
    const bar = event.target.closest?.(".ht-controls");
    if (!bar?.parentElement.contains(el) || send({})) return;
    event.preventDefault();
    event.stopPropagation();
  }

  // A redraw between press and release swallows a click event, so a mouse acts when it is pressed.
  // A finger acts on release, because it may be scrolling.
  let pressed = false;
  function pick(event) {
    const key = event.target.closest("[data-key]")?.dataset.key;
    if (key === undefined) return;
    moveStop(key, false);
    send({ click: key });
  }
  el.addEventListener("pointerdown", (event) => {
    pressed = event.pointerType === "mouse";
    if (pressed && event.button === 0) pick(event);
  });
  el.addEventListener("click", (event) => {
    if (!pressed) pick(event);
    pressed = false;
  });

  el.addEventListener("keydown", (event) => {
    if (event.key in STEPS) {
      const keys = [...stops().keys()];
      moveStop(keys.at((keys.indexOf(current) + STEPS[event.key]) % keys.length), true);
    } else if (event.key === "Enter" || event.key === " ") {
      pick(event);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  });

  model.on("change:html", draw);
  draw();
  requestAnimationFrame(() => (width = el.offsetWidth));
  document.addEventListener("click", guard, true);
  return () => {
    model.off("change:html", draw);
    document.removeEventListener("click", guard, true);
  };
}

export default { render };
