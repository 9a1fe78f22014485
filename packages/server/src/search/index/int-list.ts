/** A growing list of 32-bit integers, outside the garbage-collected heap. */
export class IntList {
  private values = new Int32Array(256);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  at(index: number): number {
    return this.values[index] ?? 0;
  }

  toArray(): Int32Array {
    return this.values.slice(0, this.length);
  }
}
