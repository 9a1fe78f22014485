/** Publish and subscribe within one process, for the stores that have no server to do it. */
export class LocalBus {
  private readonly listeners = new Map<string, (message: string) => void>();

  async publish(node: string | null, message: string): Promise<void> {
    // Listeners must not run inside the publisher's call, as they never do with Redis.
    await null;
    if (node !== null) this.listeners.get(node)?.(message);
    else for (const listener of this.listeners.values()) listener(message);
  }

  subscribe(node: string, listener: (message: string) => void): () => void {
    this.listeners.set(node, listener);
    return () => this.listeners.delete(node);
  }
}
