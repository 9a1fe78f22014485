/** Where sessions live. */
export interface Store {
  close(): Promise<void>;
}
