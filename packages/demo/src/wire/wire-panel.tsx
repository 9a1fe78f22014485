import { useConnectionStatus } from "@aislewire/react";
import { Unplug, X } from "lucide-react";
import { type ReactNode, useSyncExternalStore } from "react";
import type { WireLog } from "./wire-log.js";

const ARROWS = { sent: "↑", received: "↓", socket: "•" };

export function WirePanel({ log, close }: { log: WireLog; close(): void }): ReactNode {
  const entries = useSyncExternalStore(log.subscribe, log.getSnapshot);
  const { reconnect } = useConnectionStatus();
  return (
    <section className="wire" id="wire" aria-labelledby="wire-title">
      <div className="wire-head">
        <h2 id="wire-title">Frames on the wire</h2>
        <button type="button" className="button" onClick={reconnect}>
          <Unplug /> Drop the connection
        </button>
        <button type="button" className="button" onClick={log.clear}>
          Clear
        </button>
        <button type="button" className="icon-button" aria-label="Close the frames" onClick={close}>
          <X />
        </button>
      </div>
      <div className="wire-frames">
        <ol>
          {entries.map(({ id, direction, type, text }) => (
            <li key={id} data-direction={direction}>
              <details>
                <summary>
                  <span role="img" aria-label={direction}>
                    {ARROWS[direction]}
                  </span>
                  <b>{type}</b>
                  <span>{text.slice(0, 240)}</span>
                </summary>
                <pre>{text}</pre>
              </details>
            </li>
          ))}
        </ol>
      </div>
    </section>
  );
}
