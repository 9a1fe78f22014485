import { useAislewire } from "@aislewire/react";
import type { ReactNode } from "react";
import { CurrentPage } from "../pages/current-page.js";
import { useLocation } from "../shop/router.js";
import { useStoredFlag } from "../shop/use-stored-flag.js";
import { UpdateBanner } from "../widgets/update-banner.js";
import type { WireLog } from "../wire/wire-log.js";
import { WirePanel } from "../wire/wire-panel.js";
import { Assistant } from "./assistant.js";
import { Header, type Toggle } from "./header.js";

function usePanel(name: string): Toggle & { close(): void } {
  const [open, set] = useStoredFlag(name);
  const close = (): void => {
    set(false);
    document.getElementById(`${name}-toggle`)?.focus({ preventScroll: true });
  };
  return { open, set, close };
}

export function App({ log }: { log: WireLog }): ReactNode {
  const client = useAislewire();
  const url = useLocation();
  const assistant = usePanel("assistant");
  const wire = usePanel("wire");
  const ask = (query: string): void => {
    client.search(query);
    assistant.set(true);
  };
  return (
    <div className="app" data-wire={wire.open}>
      <Header ask={ask} assistant={assistant} wire={wire} />
      <div className="columns">
        {assistant.open && <Assistant close={assistant.close} />}
        <CurrentPage ask={ask} />
      </div>
      <footer>
        <UpdateBanner key={url} />A preview of the assistant on this catalog. Nothing can be ordered here.
      </footer>
      {wire.open && <WirePanel log={log} close={wire.close} />}
    </div>
  );
}
