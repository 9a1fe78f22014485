const FINAL_TEXT = 0x81;
const MAX_REASON_BYTES = 123;

/** An unmasked WebSocket text frame (RFC 6455, 5.2), as a string with one character for each byte. */
export function textFrame(text: string): string {
  const size = Buffer.byteLength(text);
  const payload = size === text.length ? text : Buffer.from(text).toString("latin1");
  if (size < 126) return String.fromCharCode(FINAL_TEXT, size) + payload;
  if (size < 0x10000) return String.fromCharCode(FINAL_TEXT, 126, size >>> 8, size & 255) + payload;
  const length = [0, 0, 0, 0, size >>> 24, (size >>> 16) & 255, (size >>> 8) & 255, size & 255];
  return String.fromCharCode(FINAL_TEXT, 127, ...length) + payload;
}

/** Shortens a reason to what a close frame holds, without splitting a character. */
export function closeReason(reason: string): string {
  if (Buffer.byteLength(reason) <= MAX_REASON_BYTES) return reason;
  return reason.slice(0, new TextEncoder().encodeInto(reason, new Uint8Array(MAX_REASON_BYTES)).read);
}
