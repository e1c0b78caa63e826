// What would spoil a live view on a projector, as a list of sentences.
(explorer) => {
  const TALLEST = 500;
  const SMALLEST_TEXT = 13;
  const faults = [];
  if (explorer.offsetHeight > TALLEST) faults.push(`the widget is ${explorer.offsetHeight} pixels high`);

  const labels = [...explorer.querySelectorAll(".ht-scenes text")].map((element) => {
    const { left, right, top, bottom, width, height } = element.getBoundingClientRect();
    const blank = 0.2 * Math.min(width, height); // a line of text is higher than its letters
    return { element, text: element.textContent, left: left + 1, right: right - 1, top: top + blank, bottom: bottom - blank };
  });
  labels.forEach((a, i) => {
    const scene = a.element.ownerSVGElement;
    const frame = scene.getBoundingClientRect();
    const size = parseFloat(getComputedStyle(a.element).fontSize) * scene.getScreenCTM().a;
    if (size < SMALLEST_TEXT) faults.push(`"${a.text}" is ${size.toFixed(1)} pixels high`);
    if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom) {
      faults.push(`"${a.text}" is clipped`);
    }
    for (const b of labels.slice(i + 1)) {
      if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom) {
        faults.push(`"${a.text}" overlaps "${b.text}"`);
      }
    }
  });

  for (const control of explorer.querySelectorAll(".ht-controls :is(button, .widget-label, .widget-readout)")) {
    if (control.scrollWidth > control.clientWidth + 1) faults.push(`"${control.textContent}" is cut short`);
  }
  return faults;
};
