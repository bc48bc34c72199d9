// The stage for a film, which _film.py packed. Between two steps, each cell fades to its next state.

import { DIGITS } from "./recording.js";
import { add, figure, set, write } from "./svg.js";

const [TALLEST, LARGEST_CELL] = [480, 40]; // pixels

function unpack({ cells, shape: [frames, rows, columns], states, perLetter }) {
  const letters = cells.replace(/\((\d+)\)/g, (_, run) => "A".repeat(run));
  const [size, all] = [rows * columns, new Uint8Array(frames * rows * columns)];
  for (let i = 0, value = 0; i < all.length; i++) {
    if (i % perLetter === 0) value = DIGITS.indexOf(letters[i / perLetter]);
    all[i] = ((i < size ? 0 : all[i - size]) + value) % states.length;
    value = Math.floor(value / states.length);
  }
  return Array.from({ length: frames }, (_, n) => all.subarray(n * size, (n + 1) * size));
}

export class Film {
  constructor(root, data) {
    const sheet = () => root.ownerDocument.createElement("canvas");
    const [, rows, columns] = data.shape;
    Object.assign(this, { root, rows, columns, grids: unpack(data), tile: sheet() });
    this.small = set(sheet(), { width: columns, height: rows }).getContext("2d"); // a pixel a cell
    this.pixels = this.small.createImageData(columns, rows);
    this.pen = set(root.querySelector("canvas"), { role: "img" }).getContext("2d");
    this.tints = data.states.map(([, hex]) => hex.match(/\w\w/g).map((part) => parseInt(part, 16)));
    this.names = data.states.map(([name]) => name);
    this.counts = data.states.map(() => new Uint32Array(this.grids.length));
    this.grids.forEach((grid, step) => grid.forEach((state) => this.counts[state][step]++));
    this.legend = data.states.map(([name, fill]) => [name, "M-1-1h2v2h-2z", fill]);
    this.caption = "";
    root.classList.add("simlab-film");
    write(root.querySelector(".simlab-clock").firstChild, "Step ");
    if (data.counts) this.plot(data);
  }

  // The counts through time, behind the scrubber.
  plot({ states, end }) {
    const most = Math.max(...this.counts.map((counts) => Math.max(...counts)));
    const chart = this.root.querySelector(".simlab-timeline svg");
    chart.replaceChildren();
    for (const part of ["ahead", "past"]) {
      const group = add(chart, "g", { class: part });
      add(group, "rect", { y: -5, width: 400, height: 110, fill: "none" }); // what is clipped
      for (const [n, [, fill]] of states.entries()) {
        const point = (count, step) => `${400 * step / end},${100 - 98 * count / most}`;
        const points = Array.from(this.counts[n], point).join(" ");
        add(group, "polyline", { points, stroke: fill.slice(0, 7) }); // opaque
      }
    }
    this.root.classList.add("simlab-counted");
    this.caption = `cells in each state, from 0 to ${figure(most)}`;
  }

  // A cell is a whole number of the screen's pixels, so that the gaps between cells are even.
  resize() {
    const { root, rows, columns, tile, pen: { canvas } } = this;
    const ratio = globalThis.devicePixelRatio;
    const fit = Math.min((root.clientWidth || 840) / columns, TALLEST / rows, LARGEST_CELL);
    const cell = Math.max(1, Math.floor(fit * ratio));
    set(canvas, { width: cell * columns, height: cell * rows });
    canvas.style.width = `${cell * columns / ratio}px`;
    const [pen, gap] = [set(tile, { width: cell, height: cell }).getContext("2d"), cell / 9];
    pen.beginPath();
    pen.roundRect(0, 0, cell - gap, cell - gap, 0.28 * cell);
    pen.fill();
    this.rounded = cell >= 5 && this.pen.createPattern(tile, "repeat");
    return true;
  }

  show(tick, glide) {
    const { grids, tints, pixels, small, pen, pen: { canvas } } = this;
    const [step, first] = [Math.round(tick / 100), Math.floor(tick / 100)];
    const from = grids[glide ? first : step];
    const [to, part] = [grids[first + 1] ?? from, glide ? tick / 100 - first : 0];
    const mixed = tints.flatMap((a) => tints.flatMap((b) => mix(a, b, part)));
    const colours = new Uint32Array(Uint8ClampedArray.from(mixed).buffer);
    const cells = new Uint32Array(pixels.data.buffer);
    for (let i = 0; i < cells.length; i++) {
      cells[i] = colours[from[i] * tints.length + to[i]];
    }
    small.putImageData(pixels, 0, 0);
    Object.assign(pen, { imageSmoothingEnabled: false, globalCompositeOperation: "copy" });
    pen.drawImage(small.canvas, 0, 0, canvas.width, canvas.height);
    if (this.rounded) {
      Object.assign(pen, { fillStyle: this.rounded, globalCompositeOperation: "destination-in" });
      pen.fillRect(0, 0, canvas.width, canvas.height);
    }
    this.step = step;
    return { changed: false, restless: false }; // the counts can wait for the clock's next reading
  }

  count() {
    const counts = this.counts.map((counts) => figure(counts[this.step]));
    this.root.querySelectorAll(".simlab-key data").forEach((key, n) => write(key, counts[n]));
    const census = counts.map((count, n) => `${count} ${this.names[n]}`).join(", ");
    set(this.pen.canvas, { "aria-label": `Step ${this.step}: ${census}` });
  }

  nextMove(sign) {
    return 100 * (this.step + sign);
  }
}

// Of two colours, the one that is more opaque counts for more.
function mix(a, b, part) {
  const alpha = a[3] + part * (b[3] - a[3]);
  const weight = part * b[3] / alpha;
  return [0, 1, 2].map((n) => a[n] + weight * (b[n] - a[n])).concat(alpha);
}
