import { useSearch } from "@aislewire/react";
import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Search } from "../widgets/search.js";

/** The conversation, beside the page. It stays as the shopper moves through the shop. */
export function Assistant({ close }: { close(): void }): ReactNode {
  const { id, reset } = useSearch();
  const panel = useRef<HTMLElement>(null);

  // The new question goes to the top, so that its answer can be read from the start while it grows.
  useEffect(() => {
    const list = panel.current?.querySelector(".transcript");
    const last = list?.lastElementChild;
    if (id && last instanceof HTMLElement) list?.scrollTo({ top: last.offsetTop });
  }, [id]);

  // On a narrow screen it sits above the page, and would hide the product that the shopper has just chosen.
  useEffect(() => {
    const leave = (): unknown => matchMedia("(max-width: 56rem)").matches && close();
    addEventListener("popstate", leave);
    return () => removeEventListener("popstate", leave);
  }, [close]);

  return (
    <aside
      ref={panel}
      className="assistant"
      aria-label="Assistant"
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <div className="assistant-head">
        <h2>Assistant</h2>
        <button type="button" className="link end" onClick={reset}>
          New conversation
        </button>
        <button type="button" className="icon-button" aria-label="Close the assistant" onClick={close}>
          <X />
        </button>
      </div>
      {!id && <p className="muted assistant-empty">Say what you need, and what it is for.</p>}
      <Search />
    </aside>
  );
}
