import { onTestFinished, vi } from "vitest";
import { MemoryStorage } from "./loopback.js";

class CountingTarget extends EventTarget {
  listeners = 0;
  override addEventListener(...args: Parameters<EventTarget["addEventListener"]>): void {
    this.listeners++;
    super.addEventListener(...args);
  }
  override removeEventListener(...args: Parameters<EventTarget["removeEventListener"]>): void {
    this.listeners--;
    super.removeEventListener(...args);
  }
}

export interface FakePage {
  storage: MemoryStorage;
  location: { pathname: string; href: string };
  listeners(): number;
  fire(type: "pagehide" | "pageshow"): void;
  setOnline(online: boolean): void;
  setHidden(hidden: boolean): void;
}

/** Gives the test a page's globals. A client keeps listening to the page that it was first used on. */
export function fakePage(storage = new MemoryStorage()): FakePage {
  const window = new CountingTarget();
  const document = Object.assign(new CountingTarget(), { visibilityState: "visible" });
  const navigator = { onLine: true };
  const location = { pathname: "/", href: "https://shop.test/" };
  for (const [name, value] of Object.entries({
    window,
    document,
    navigator,
    location,
    sessionStorage: storage,
  })) {
    vi.stubGlobal(name, value);
  }
  onTestFinished(() => void vi.unstubAllGlobals());
  return {
    storage,
    location,
    listeners: () => window.listeners + document.listeners,
    fire: (type) => void window.dispatchEvent(new Event(type)),
    setOnline(online) {
      navigator.onLine = online;
      window.dispatchEvent(new Event(online ? "online" : "offline"));
    },
    setHidden(hidden) {
      document.visibilityState = hidden ? "hidden" : "visible";
      document.dispatchEvent(new Event("visibilitychange"));
    },
  };
}
