import type { ReactNode } from "react";
import type { CategoryLink } from "../shop/api.js";
import { Link } from "../shop/router.js";
import { localPath } from "../shop/urls.js";

export function Breadcrumbs({ trail }: { trail: CategoryLink[] }): ReactNode {
  return (
    <nav aria-label="Breadcrumbs">
      <ol className="breadcrumbs">
        {[{ name: "Home", url: "/" }, ...trail].map(({ name, url }) => (
          <li key={url}>
            <Link to={localPath(url)}>{name}</Link>
          </li>
        ))}
      </ol>
    </nav>
  );
}
