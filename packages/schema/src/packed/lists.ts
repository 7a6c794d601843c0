const FIRST_ROOM: number = 16;

/** A list that grows, in a typed array with room to spare. There is a class for each type, so that V8 compiles each for one. */
export class Integers {
  items: Int32Array = new Int32Array(FIRST_ROOM);
  length: number = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = item;
  }

  private grow(): void {
    const { items } = this;
    this.items = new Int32Array(2 * items.length);
    this.items.set(items);
  }
}

export class Doubles {
  items: Float64Array = new Float64Array(FIRST_ROOM);
  length: number = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = item;
  }

  private grow(): void {
    const { items } = this;
    this.items = new Float64Array(2 * items.length);
    this.items.set(items);
  }
}
