import type { ReactNode } from "react";
import type { PageOf } from "../shop/api.js";
import { Link } from "../shop/router.js";
import { localPath } from "../shop/urls.js";
import { Quiz } from "../widgets/quiz.js";
import { Breadcrumbs } from "./breadcrumbs.js";
import { PageTitle } from "./page-title.js";
import { PagedProducts } from "./paged-products.js";

export function CategoryPage({ page }: { page: PageOf<"category"> }): ReactNode {
  return (
    <>
      <Breadcrumbs trail={page.trail} />
      <PageTitle>{page.name}</PageTitle>
      {page.children.length > 0 && (
        <ul className="chips" aria-label="Subcategories">
          {page.children.map(({ name, url, count }) => (
            <li key={url}>
              <Link className="chip" to={localPath(url)}>
                {name} <span className="muted">{count}</span>
              </Link>
            </li>
          ))}
        </ul>
      )}
      {page.listing.number === 1 && <Quiz title="Help me choose" options={{ currentPage: page.url }} />}
      <PagedProducts title={`Everything in ${page.name}`} listing={page.listing} />
    </>
  );
}
