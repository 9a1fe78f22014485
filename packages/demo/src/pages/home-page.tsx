import { Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import { Placeholder } from "../products/placeholder.js";
import { ProductImage } from "../products/product-image.js";
import type { PageOf } from "../shop/api.js";
import { countOf } from "../shop/format.js";
import { Link } from "../shop/router.js";
import { useShop } from "../shop/shop-context.js";
import { localPath } from "../shop/urls.js";
import { PageTitle } from "./page-title.js";
import { PagedProducts } from "./paged-products.js";

const FEATURED_DEPARTMENTS = 8;

export function HomePage({ page, ask }: { page: PageOf<"home">; ask(query: string): void }): ReactNode {
  const { suggestions, departments, featured } = useShop();
  const { listing } = page;
  if (listing.number > 1) {
    return (
      <>
        <PageTitle>The whole range</PageTitle>
        <PagedProducts title="All products" listing={listing} />
      </>
    );
  }
  const largest = departments.toSorted((a, b) => b.count - a.count).slice(0, FEATURED_DEPARTMENTS);
  return (
    <>
      <div className="hero">
        <div>
          <PageTitle>Find the one that fits</PageTitle>
          <p>
            Ask in your own words, or answer a few questions in any department. Each pick comes with its
            reasons.
          </p>
          <ul className="chips" aria-label="Searches to try">
            {suggestions.map((query) => (
              <li key={query}>
                <button type="button" className="chip" onClick={() => ask(query)}>
                  <Sparkles /> {query}
                </button>
              </li>
            ))}
          </ul>
        </div>
        <div className="hero-art">
          {featured.map((card) => (
            <ProductImage key={card.id} card={card} />
          ))}
        </div>
      </div>
      {largest.length > 1 && (
        <section className="section">
          <h2>Shop by department</h2>
          <ul className="departments">
            {largest.map(({ name, url, count }) => (
              <li key={url} className="card">
                <div className="product-image">
                  <Placeholder name={name} />
                </div>
                <div className="card-text">
                  <Link className="card-name" to={localPath(url)}>
                    {name}
                  </Link>
                  <p className="muted">{countOf(count, "product")}</p>
                </div>
              </li>
            ))}
          </ul>
        </section>
      )}
      <PagedProducts title="All products" listing={listing} />
    </>
  );
}
