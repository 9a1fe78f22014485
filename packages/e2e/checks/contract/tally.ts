/** Runs named steps, prints a line for each, and ends with the line that CI reads. */
export class Tally {
  private passed = 0;
  private failed = 0;

  async step(name: string, run: () => unknown): Promise<boolean> {
    try {
      await run();
      this.passed++;
      console.log(`ok    ${name}`);
      return true;
    } catch (error) {
      this.failed++;
      console.log(`FAIL  ${name}\n${error instanceof Error ? error.message : error}`);
      return false;
    }
  }

  end(): void {
    console.log(`${this.passed} passed, ${this.failed} failed`);
    if (this.failed > 0) process.exitCode = 1;
  }
}
