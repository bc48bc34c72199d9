// The stage for a recorded run: its stations, and the tokens that move among them.

import { Canvas } from "./canvas.js";
import { Card } from "./card.js";
import { Recording } from "./recording.js";
import { figure, set } from "./svg.js";
import { Tokens } from "./tokens.js";

export class Floor {
  constructor(root, data) {
    const [svg, recording] = [root.querySelector(".simlab-scene"), new Recording(data)];
    Object.assign(this, { root, data, svg, recording });
    this.canvas = new Canvas(root.querySelector("canvas"), svg);
    this.legend = data.legend.filter((look) => recording.looks.includes(look));
    this.caption = `up to ${figure(data.longest)} waiting`;
    for (const path of root.querySelectorAll(".simlab-timeline path")) {
      set(path, { d: data.history });
    }
  }

  resize() {
    const { data, svg } = this;
    const room = this.root.clientWidth || 840;
    const fitting = data.scenes.find(([width]) => 0.88 * width <= room) ?? data.scenes.at(-1);
    const [width, height, markup] = fitting;
    const fresh = fitting !== this.scene;
    if (fresh) {
      this.scene = fitting;
      set(svg, { viewBox: `0 0 ${width} ${height}` });
      svg.parentNode.style.maxWidth = `${1.25 * width}px`;
      svg.innerHTML = markup;
      const stations = svg.querySelectorAll(".station");
      this.cards = Array.from(stations, (group, n) => new Card(group, n, data.histories[n]));
      this.tokens = new Tokens(svg, this.recording.looks, data.alert);
    }
    this.canvas.fit(width, height);
    return fresh;
  }

  show(tick, glide, seconds, calm) {
    const { recording, tokens, cards } = this;
    const moves = recording.advance(tick);
    if (glide) tokens.send(moves);
    else tokens.sprites.clear();
    const changed = glide ? [...moves.changed].map((n) => cards[n]) : cards;
    for (const card of changed) card.show(recording, calm);
    if (changed.length) {
      tokens.aim(recording.open, cards);
      this.canvas.words = null;
    }
    const restless = tokens.move(seconds);
    this.paint();
    return { changed: changed.length > 0, restless };
  }

  paint() {
    const { canvas, tokens } = this;
    if (canvas.ratio !== globalThis.devicePixelRatio) canvas.fit(...this.scene);
    canvas.clear();
    canvas.threads(tokens.ties());
    for (const card of this.cards) {
      for (const ring of card.rings) canvas.ring(ring, this.recording.progress(ring.stay));
    }
    tokens.paint(canvas);
  }

  nextMove(sign) {
    return this.recording.nextMove(sign);
  }
}
