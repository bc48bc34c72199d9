// The clock and the controls. _looks.py joins these files into one script. Times are in ticks.
//
// A stage, which is a Floor or a Film, draws the rest. It has a `legend` and a `caption`. Its
// resize() says whether all must be drawn afresh. Its show() says whether any text has `changed`,
// and whether it is `restless`: still moving though the clock may have stopped. A film writes its
// counts in count(), whenever the clock is read.

import { Film } from "./film.js";
import { Floor } from "./floor.js";
import { add, figure, set, write } from "./svg.js";

const { document, matchMedia, requestAnimationFrame } = globalThis;
const { IntersectionObserver, ResizeObserver } = globalThis;
const ROUND = 100; // ticks: the clock comes to rest on a multiple of this
const FIGURES_EVERY = 0.1; // seconds between readings of the clock, while nobody moves
const ICONS = { Play: "M15 12l14 8-14 8z", Pause: "M14 13h4v14h-4zm8 0h4v14h-4z" };
const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 64].map((n) => `<option value="${n}">${n}×</option>`);
const FRAME = `<div class="simlab-head"><span class="simlab-clock">Clock <b></b></span></div>
  <div class="simlab-stage"><canvas></canvas><svg class="simlab-scene"></svg></div>
  <div class="simlab-transport">
  <button type="button"><svg viewBox="0 0 40 40"><path/></svg></button>
  <div class="simlab-timeline"><svg viewBox="0 0 400 100" preserveAspectRatio="none">
  <path class="ahead"/><path class="past"/></svg><div><span></span><span></span><span></span></div>
  <i></i><input type="range" step="any" aria-label="Clock"></div>
  <select aria-label="Speed" title="Speed">${SPEEDS.join("")}</select></div>`;
const calm = matchMedia("(prefers-reduced-motion: reduce)");

function timeOfDay(time, { clock, end }) {
  const minute = Math.floor(clock + time + 1e-9);
  const day = clock + end >= 1440 ? `day ${Math.floor(minute / 1440) + 1}, ` : "";
  return day + new Date(60000 * minute).toISOString().slice(11, 16);
}

function mount(root) {
  const source = root.querySelector('script[type="application/json"]');
  if (!source || root.querySelector(".simlab-scene")) return;
  const data = JSON.parse(source.textContent);
  root.querySelector("img")?.remove();
  source.insertAdjacentHTML("beforebegin", FRAME);
  root.dataset.lmSuppressShortcuts = "true"; // JupyterLab would take the arrow keys
  const parts = [".simlab-scene", "b", "button", "input", "select", "i"];
  const [svg, clock, button, scrubber, speed, cursor] = parts.map((p) => root.querySelector(p));
  const stage = new (data.cells ? Film : Floor)(root, data);
  const unit = 10 ** data.digits;
  const timeAt = (tick) => Math.min(data.start + tick / unit, data.end);
  const reading = (time, plain) => data.clock === null ? plain : timeOfDay(time, data);
  const rounded = (tick) => ROUND * Math.ceil(tick / ROUND - 1e-6);
  // A lab shows a new recording whenever a slider moves, and carries on from the same time,
  // unless it is the time of opening that has moved.
  const lab = root.closest(".simlab-lab") ?? {};
  const state = { playing: false, speed: 1, ...lab.simlabPlayer };
  const opening = Number(root.dataset.clock);
  if (state.opening !== opening) state.time = state.opening = opening;
  lab.simlabPlayer = state;
  let [tick, visible, frame, last, stale] = [0, false, 0, 0, 0];

  for (const [name, d, fill] of stage.legend) {
    const entry = root.querySelector(".simlab-head").appendChild(document.createElement("span"));
    add(add(entry, "svg", { viewBox: "-1.2 -1.2 2.4 2.4" }), "path", { d, fill });
    set(entry, { class: "simlab-key" }).append(name, document.createElement("data"));
  }
  const [first, final] = [data.start, data.end].map((time) => reading(time, figure(time)));
  const marks = [first, stage.caption, final];
  for (const [n, mark] of root.querySelectorAll(".simlab-timeline span").entries()) {
    write(mark, marks[n]);
  }
  set(scrubber, { min: data.start, max: data.end });

  // Laying the page out again is the dearest part of a frame, so most frames touch only the canvas.
  function show(to, glide, seconds = 0) {
    tick = Math.max(0, Math.min(to, data.length));
    state.playing &&= tick < data.length;
    state.time = Number(timeAt(tick).toPrecision(15));
    set(root, { "data-clock": state.time });
    const { changed, restless } = stage.show(tick, glide && !calm.matches, seconds, calm.matches);
    stale += seconds;
    if (changed || !state.playing || !seconds || stale > FIGURES_EVERY) showClock();
    if (!visible || !(state.playing || restless)) last = 0;
    else if (!frame) frame = requestAnimationFrame(onFrame);
  }

  function showClock() {
    stale = 0;
    stage.count?.();
    const decimals = Math.max(0, data.digits - (state.playing || tick % ROUND === 0 ? 2 : 0));
    const label = state.playing ? "Pause" : "Play";
    write(clock, reading(state.time, state.time.toFixed(decimals)));
    set(scrubber, { "aria-valuetext": clock.textContent });
    set(button, { "aria-label": label, title: label });
    set(button.querySelector("path"), { d: ICONS[label] });
    const percent = Math.round((1000 * tick) / data.length) / 10;
    [scrubber.value, cursor.style.left] = [state.time, `${percent}%`];
    for (const past of root.querySelectorAll(".past")) {
      const ahead = 100 - (past.ownerSVGElement === svg ? Math.round(percent) : percent);
      set(past, { style: `clip-path: inset(0 ${ahead}% 0 0) fill-box` });
    }
  }

  function onFrame(time) {
    const seconds = last ? Math.min((time - last) / 1000, 0.1) : 0;
    [frame, last] = [0, time];
    const passed = state.playing ? state.speed * data.pace * seconds : 0;
    show(tick + passed, true, seconds * Math.sqrt(state.speed));
  }

  function toggle() {
    state.playing = !state.playing;
    if (tick === data.length) show(0, false);
    else show(state.playing ? tick : rounded(tick), true);
  }

  const resize = () => show(tick, !stage.resize());
  button.onclick = toggle;
  // Or Jupyter would take a key as a command for the cell.
  for (const part of [button, scrubber, speed]) part.dataset.lmSuppressShortcuts = "";
  root.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    event.target.blur();
    root.closest(".jp-Cell")?.focus({ preventScroll: true });
  };
  speed.value = state.speed;
  speed.onchange = () => Object.assign(state, { speed: Number(speed.value) });
  scrubber.oninput = () => show(rounded((scrubber.value - data.start) * unit), false);
  scrubber.onkeydown = (event) => {
    const sign = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (!sign && event.key !== " ") return;
    event.preventDefault();
    if (!sign) return toggle();
    state.playing = false;
    show(stage.nextMove(sign), sign > 0);
  };
  tick = Math.round((state.time - data.start) * unit);
  resize();
  new ResizeObserver(() => requestAnimationFrame(resize)).observe(root);
  new IntersectionObserver((entries) => {
    visible = entries.at(-1).isIntersecting;
    show(tick, true);
  }).observe(root);
}

const own = document.currentScript?.closest(".simlab-animation");
for (const root of own ? [own] : document.querySelectorAll(".simlab-animation")) mount(root);
