// Reads what _packing.py wrote, and knows who is where at any tick.

export const [WAITING, SERVED] = [0, 1];
export const [MOVED_ON, GAVE_UP, TURNED_AWAY, PREEMPTED, WITHDRAWN] = [0, 1, 2, 3, 4];
export const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

function numbers(text) {
  const found = [];
  let [value, unit] = [0, 1];
  for (const letter of text) {
    const digit = DIGITS.indexOf(letter);
    value += (digit % 32) * unit;
    unit *= 32;
    if (digit < 32) {
      found.push(value);
      [value, unit] = [0, 1];
    }
  }
  return found;
}

export class Recording {
  stays = [];
  now = Infinity;

  constructor(data) {
    const row = numbers(data.stays);
    for (let i = 0, start = 0, count = 0; i < row.length; i += 6) {
      const [gap, length, back, what, slot, load] = row.slice(i, i + 6);
      const [token, station, role] = [
        count - back,
        Math.floor(what / 18),
        Math.floor(what / 6) % 3,
      ];
      start += gap;
      count = Math.max(count, token + 1);
      const [end, ending] = [start + length, what % 6];
      this.stays.push({ token, station, role, slot, load, start, end, ending });
    }
    this.levels = data.levels.map(([ticks, values]) => ({ ticks: numbers(ticks), values }));
    this.items = data.items.map((text) => {
      const lists = [[]]; // a zero ends each list
      for (const n of numbers(text)) n ? lists.at(-1).push(data.labels[n - 1]) : lists.push([]);
      return lists;
    });
    this.looks = numbers(data.kinds).map((kind) => data.legend[kind]);
    this.serving = data.serving;
  }

  // Go to a tick. Return the stays that began and ended on the way, and the stations that changed.
  advance(to) {
    const changed = new Set(to < this.now ? this.levels.keys() : []);
    if (to < this.now) {
      for (const level of this.levels) level.next = 0;
      [this.next, this.open] = [0, []];
      this.endings = this.levels.map(() => [0, 0, 0, 0, 0]);
    }
    const first = this.next;
    while (this.stays[this.next]?.start <= to) this.next++;
    const begun = this.stays.slice(first, this.next);
    const all = this.open.concat(begun);
    const ended = all.filter((stay) => stay.end <= to);
    for (const stay of ended) this.endings[stay.station][stay.ending]++;
    this.open = all.filter((stay) => stay.end > to);
    this.now = to;
    for (const stay of begun.concat(ended)) changed.add(stay.station);
    for (const [station, level] of this.levels.entries()) {
      for (; level.ticks[level.next] <= to; level.next++) changed.add(station);
    }
    return { begun, ended, changed };
  }

  level(station) {
    const { next, values } = this.levels[station];
    return values[next - 1] ?? Infinity;
  }

  // The labels of the first few items in a store.
  firstItems(station) {
    return this.items[station][this.levels[station].next - 1] ?? [];
  }

  progress(stay) {
    return (this.now - stay.start) / (stay.end - stay.start);
  }

  // The next tick at which somebody moves, or with a sign of -1 the last.
  nextMove(sign) {
    const ticks = this.stays.flatMap((stay) => [sign * stay.start, sign * stay.end]);
    const later = ticks.filter((tick) => tick > sign * this.now);
    return sign * later.reduce((a, b) => Math.min(a, b), Infinity);
  }
}
