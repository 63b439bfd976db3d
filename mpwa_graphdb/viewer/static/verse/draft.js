// A verse's gold as it is being corrected. It starts as the stored gold, or else as the links on
// screen: the run's, or those that go by way of a third edition.

export const cell = (first, second) => `${first}-${second}`;

export const positions = (cell) => cell.split("-").map(Number);

export class Draft {
  #undone = [];

  constructor(verse, pair) {
    Object.assign(this, { verse: verse.id, pair, revision: verse.revision });
    this.stored = verse.gold !== null;
    const shown = verse.gold ?? [...verse.links, ...verse.indirect];
    const kinds = shown.map(([first, second, , origin]) => [
      cell(first, second),
      origin === "possible" ? origin : "sure",
    ]);
    /** `sure` or `possible`, by cell. */
    this.links = new Map(kinds);
  }

  get canUndo() {
    return this.#undone.length > 0;
  }

  /** How many links differ from those that it started with. */
  get changes() {
    const start = this.#undone[0] ?? this.links;
    const cells = new Set([...start.keys(), ...this.links.keys()]);
    return [...cells].filter((at) => start.get(at) !== this.links.get(at)).length;
  }

  /** Whether the links are a person's word, and not merely the run's. */
  get isGold() {
    return this.stored || this.canUndo;
  }

  /** Make a link `sure` or `possible`, or with no kind remove it. */
  set(at, kind) {
    this.#undone.push(new Map(this.links));
    if (kind) this.links.set(at, kind);
    else this.links.delete(at);
  }

  undo() {
    this.links = this.#undone.pop();
  }

  toJSON() {
    const links = [...this.links].map(([at, kind]) => [...positions(at), kind]);
    return { pair: this.pair, verse: this.verse, revision: this.revision, links };
  }
}
