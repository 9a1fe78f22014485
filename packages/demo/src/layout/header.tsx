import { Activity, MessageCircle } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "../shop/router.js";
import { shopName, useShop } from "../shop/shop-context.js";
import { localPath, withParameter } from "../shop/urls.js";
import { ConnectionIndicator } from "../widgets/connection-indicator.js";
import { SearchForm } from "../widgets/search-form.js";

export interface Toggle {
  open: boolean;
  set(open: boolean): void;
}

export function Header({
  ask,
  assistant,
  wire,
}: {
  ask(query: string): void;
  assistant: Toggle;
  wire: Toggle;
}): ReactNode {
  const { website, websites, departments } = useShop();
  const url = useLocation().replace(/\?.*/s, "");
  return (
    <header>
      <a className="skip" href="#main">
        Skip to the page
      </a>
      <div className="preview-bar">
        <p>Aislewire preview</p>
        {websites.length > 1 && (
          <nav aria-label="Websites">
            {websites.map((code) => (
              <a key={code} href={withParameter("/", "website", code)} aria-current={code === website}>
                {shopName(code)}
              </a>
            ))}
          </nav>
        )}
        <ConnectionIndicator />
        <button
          type="button"
          className="link"
          id="wire-toggle"
          aria-expanded={wire.open}
          onClick={() => wire.set(!wire.open)}
        >
          <Activity /> Frames
        </button>
      </div>
      <div className="masthead">
        <Link className="wordmark" to="/">
          {shopName(website)}
        </Link>
        <search>
          <SearchForm label="What are you looking for?" ask={ask} />
        </search>
        <button
          type="button"
          className="button quiet"
          id="assistant-toggle"
          aria-expanded={assistant.open}
          onClick={() => assistant.set(!assistant.open)}
        >
          <MessageCircle /> Assistant
        </button>
      </div>
      {departments.length > 0 && (
        <nav className="menu" aria-label="Departments">
          {departments.map((it) => (
            <Link key={it.url} to={localPath(it.url)} aria-current={localPath(it.url) === url && "page"}>
              {it.name}
            </Link>
          ))}
        </nav>
      )}
    </header>
  );
}
