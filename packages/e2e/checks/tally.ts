/** Runs named steps, prints a line for each, and ends with the line that CI reads. */
export class Tally {
  private passed = 0;
  private failed = 0;

  record(name: string, passed: boolean): boolean {
    if (passed) this.passed++;
    else this.failed++;
    console.log(`${passed ? "ok  " : "FAIL"}  ${name}`);
    return passed;
  }

  /** Passes unless `run` throws. */
  async step(name: string, run: () => unknown): Promise<boolean> {
    try {
      await run();
      return this.record(name, true);
    } catch (error) {
      return this.record(`${name}\n${error instanceof Error ? error.message : error}`, false);
    }
  }

  end(): void {
    console.log(`${this.passed} passed, ${this.failed} failed`);
    if (this.failed > 0) process.exitCode = 1;
  }
}
