// The controls of a saved lab. Its runs are in order, with the last control changing fastest.
(() => {
  const { document } = globalThis;
  const lab = document.currentScript.parentNode;
  const parts = ["form", ".simlab-view", "[role=status]", "script"];
  const [form, view, readout, source] = parts.map((part) => lab.querySelector(`:scope > ${part}`));
  let [data, shown] = [null, Number(lab.dataset.run)];

  form.onsubmit = (event) => event.preventDefault();
  form.oninput = () => {
    let run = 0;
    for (const control of form.elements) {
      const labels = JSON.parse(control.dataset.labels);
      const place = Number(control.type === "checkbox" ? control.checked : control.value);
      run = run * labels.length + place;
      if (control.type === "range") {
        control.setAttribute("aria-valuetext", labels[place]);
        control.nextSibling.textContent = labels[place];
      }
    }
    if (run === shown) return;
    [data, shown] = [data ?? JSON.parse(source.textContent), run];
    const [picture, figures] = data.views[run];
    // A setting that gives only a sentence dims the last picture. A fragment runs its scripts.
    view.inert = view.classList.toggle("simlab-stale", !picture);
    if (picture) {
      view.replaceChildren(document.createRange().createContextualFragment(picture + data.player));
    }
    readout.innerHTML = figures;
  };
  form.oninput(); // in case a control was moved while a large page was still arriving
})();
