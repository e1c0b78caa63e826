// A button that sends a file to Python in pieces, since Jupyter drops any one message of more than 10 MB.

const PIECE = 2_000_000;

function render({ model, el }) {
  const input = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  const button = document.createElement("button");
  button.className = "jupyter-widgets jupyter-button widget-button mod-primary";
  // The button is never `disabled`: without a kernel, the explorer around it answers its click with a sentence.
  const setBusy = (busy) => {
    button.ariaDisabled = busy;
    button.textContent = busy ? "Reading…" : "Upload a file…";
  };
  setBusy(false);
  model.on("msg:custom", () => setBusy(false)); // Python has drawn the result
  model.on("comm_live_update", () => setBusy(false)); // the kernel has gone, and no result will come
  button.addEventListener("click", () => button.ariaDisabled === "true" || input.click());

  input.addEventListener("change", async () => {
    const [file] = input.files;
    if (!file) return;
    const about = { name: file.name, size: file.size };
    setBusy(true);
    try {
      if (file.size > model.get("largest")) return model.send(about);
      let start = 0;
      do {
        const piece = await file.slice(start, start + PIECE).arrayBuffer();
        model.send({ ...about, start }, undefined, [piece]);
        start += PIECE;
      } while (start < file.size);
    } catch {
      try {
        model.send(about); // the file has gone, or another program has locked it
      } catch {
        button.click(); // the kernel stopped while the file was being chosen
        setBusy(false);
      }
    } finally {
      input.value = ""; // so that the same file can be chosen again once it is mended
    }
  });
  el.append(button, input);
}

export default { render };
