import { useEffect, useState } from "react";
import { fetchPage, type Page } from "./api.js";
import { useLocation } from "./router.js";
import { useShop } from "./shop-context.js";

export interface LoadedPage {
  url: string;
  page: Page | { kind: "missing" } | { kind: "failed"; retry(): void };
}

/** The page at the current URL. The old page stays until the new one has come. */
export function usePage(): LoadedPage | null {
  const url = useLocation();
  const { website } = useShop();
  const [loaded, setLoaded] = useState<LoadedPage | null>(null);

  useEffect(() => {
    let current = true;
    const show = (page: LoadedPage["page"]): void => {
      if (current) setLoaded({ url, page });
    };
    const load = (): void => {
      fetchPage(website, url).then(
        (page) => show(page ?? { kind: "missing" }),
        () => show({ kind: "failed", retry: load }),
      );
    };
    load();
    return () => {
      current = false;
    };
  }, [website, url]);

  return loaded;
}
