import type { ReactNode } from "react";
import { ProductList } from "../products/product-list.js";
import type { Listing } from "../shop/api.js";
import { countOf } from "../shop/format.js";
import { Link, useLocation } from "../shop/router.js";
import { withParameter } from "../shop/urls.js";

export function PagedProducts({ title, listing }: { title: string; listing: Listing }): ReactNode {
  const { products, total, number, pages } = listing;
  const url = useLocation();
  const step = (to: number, label: string): ReactNode =>
    to >= 1 && to <= pages ? (
      <Link className="button quiet" to={withParameter(url, "_page", to === 1 ? null : String(to))}>
        {label}
      </Link>
    ) : (
      <span />
    );
  return (
    <section className="section">
      <div className="section-head">
        <h2>{title}</h2>
        <p className="muted">{countOf(total, "product")}</p>
      </div>
      <ProductList cards={products} label={title} layout="grid" />
      {pages > 1 && (
        <nav className="pager" aria-label="Pages">
          {step(number - 1, "Previous")}
          <p className="muted">
            Page {number} of {pages.toLocaleString("en")}
          </p>
          {step(number + 1, "Next")}
        </nav>
      )}
    </section>
  );
}
