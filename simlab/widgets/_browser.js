// What core ipywidgets leave undone in a lab. A lab works without this file, only less well.
// It is the body of the load handler of the lab's style sheet, so `this` is that element.

const LARGEST_UPLOAD = 10e6; // bytes. Past 10 MiB Jupyter drops the connection, with no word.
const WITHHELD = "application/x-withheld"; // see `uploaded` in _controls.py

// Jupyter takes a plain key as a command for the cell, unless it is typed into a text box.
function keepKey(event) {
  const lab = event.target.closest?.(".simlab-lab");
  if (!lab) return;
  const forJupyter = event.ctrlKey || event.metaKey || (event.shiftKey && event.key === "Enter");
  event.target.toggleAttribute("data-lm-suppress-shortcuts", !forJupyter);
  if (event.key === "Escape") {
    event.target.blur();
    lab.closest(".jp-Cell")?.focus({ preventScroll: true });
  }
}

// An upload button clicks a file input that is not in the page, so that is the only way to it.
function guardUpload() {
  const inputs = HTMLInputElement.prototype;
  inputs.click = function () {
    this.addEventListener("change", withhold, { capture: true, once: true });
    HTMLElement.prototype.click.call(this);
  };
  setTimeout(() => delete inputs.click);
}

function withhold({ target: input }) {
  const files = Array.from(input.files);
  if (files.reduce((sum, file) => sum + file.size, 0) <= LARGEST_UPLOAD) return;
  const empty = new DataTransfer();
  empty.items.add(new File([], files.at(-1).name, { type: WITHHELD }));
  input.files = empty.files;
}

// Python stops the player too, but by then more of its steps may be on their way.
function stopPlayer(lab) {
  if (lab.querySelector(".fa-pause")) lab.querySelector(".fa-stop").click();
}

function nameParts(lab) {
  const parts = ".noUi-handle, .ui-slider-handle, .widget-readout[contenteditable]";
  for (const part of lab.querySelectorAll(parts)) {
    const label = part.closest(".widget-slider")?.querySelector("label").textContent;
    part.setAttribute("role", part.isContentEditable ? "textbox" : "slider");
    part.setAttribute("aria-label", part.isContentEditable ? `${label}, as a number` : label);
  }
  const alt = lab.querySelector("[data-alt]")?.dataset.alt;
  if (alt) lab.querySelector(".simlab-picture")?.setAttribute("alt", alt);
}

// The lab's hidden number box carries the width of its picture to Python.
function tellWidth(lab) {
  const box = lab.querySelector(".simlab-room input");
  const width = Math.min(lab.querySelector(".simlab-picture")?.clientWidth, box?.max);
  if (!width || width === Number(box.value)) return;
  box.value = width;
  box.dispatchEvent(new Event("change", { bubbles: true }));
}

function attend(lab) {
  let timer;
  const resized = () => {
    clearTimeout(timer);
    timer = setTimeout(tellWidth, 150, lab);
  };
  const changed = (changes = []) => {
    nameParts(lab);
    const refusal = lab.querySelector(".simlab-refusal");
    if (refusal && changes.some(({ target }) => target === refusal.parentNode)) {
      refusal.scrollIntoView({ block: "nearest" });
    }
  };
  changed();
  new MutationObserver(changed).observe(lab, { childList: true, subtree: true });
  new ResizeObserver(resized).observe(lab);
  lab.addEventListener("click", ({ target }) => {
    if (target.closest(".widget-upload")) guardUpload();
    if (target.closest(".simlab-reset")) stopPlayer(lab);
  }, { capture: true });
}

if (!globalThis.simlabLabs) {
  globalThis.simlabLabs = new WeakSet();
  document.head.append(this.nextElementSibling.cloneNode(true)); // _notebook.css outlasts this lab
  globalThis.addEventListener("keydown", keepKey, { capture: true }); // before Jupyter's listener
}
const lab = this.closest(".simlab-lab");
if (lab && !globalThis.simlabLabs.has(lab)) {
  globalThis.simlabLabs.add(lab);
  attend(lab);
}
