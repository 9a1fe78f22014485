import { type ReactNode, useEffect, useRef } from "react";
import { Link } from "../shop/router.js";
import { type LoadedPage, usePage } from "../shop/use-page.js";
import { CategoryPage } from "./category-page.js";
import { HomePage } from "./home-page.js";
import { PageTitle } from "./page-title.js";
import { ProductPage } from "./product-page.js";

interface Props {
  ask(query: string): void;
}

function Content({ page, ask }: Props & Pick<LoadedPage, "page">): ReactNode {
  switch (page.kind) {
    case "home":
      return <HomePage page={page} ask={ask} />;
    case "category":
      return <CategoryPage page={page} />;
    case "product":
      return <ProductPage page={page} />;
    case "missing":
      return (
        <div className="dead-end">
          <PageTitle>This page is not in the catalog</PageTitle>
          <Link className="button" to="/">
            Back to the shop
          </Link>
        </div>
      );
    case "failed":
      return (
        <div className="dead-end">
          <PageTitle>The shop could not be reached</PageTitle>
          <button type="button" className="button" onClick={page.retry}>
            Try again
          </button>
        </div>
      );
  }
}

export function CurrentPage({ ask }: Props): ReactNode {
  const loaded = usePage();
  const main = useRef<HTMLElement>(null);
  const shown = useRef<string>(undefined);
  const url = loaded?.url;

  // A screen reader learns of a navigation within the page only when the focus moves.
  useEffect(() => {
    if (shown.current && shown.current !== url)
      main.current?.querySelector("h1")?.focus({ preventScroll: true });
    shown.current = url;
  }, [url]);

  return (
    <main id="main" ref={main} tabIndex={-1} aria-busy={!loaded}>
      {loaded && <Content key={url} page={loaded.page} ask={ask} />}
    </main>
  );
}
