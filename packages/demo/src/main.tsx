import "@fontsource-variable/figtree/wght.css";
import "@fontsource-variable/fraunces/wght.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/products.css";
import "./styles/pages.css";
import "./styles/widgets.css";
import "./styles/panels.css";
import { createClient } from "@aislewire/client";
import { AislewireProvider } from "@aislewire/react";
import { type ReactNode, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./layout/app.js";
import { fetchShop, type Shop } from "./shop/api.js";
import { ShopContext } from "./shop/shop-context.js";
import { createWireLog } from "./wire/wire-log.js";

function storefront(shop: Shop): ReactNode {
  const client = createClient({ url: location.origin, websiteCode: shop.website });
  return (
    <ShopContext value={shop}>
      <AislewireProvider client={client}>
        <App log={createWireLog(client)} />
      </AislewireProvider>
    </ShopContext>
  );
}

function deadEnd(title: string): ReactNode {
  return (
    <main className="dead-end">
      <h1>{title}</h1>
      <a className="button" href="/">
        Open the shop
      </a>
    </main>
  );
}

const page = await fetchShop(new URLSearchParams(location.search).get("website")).then(
  (shop) => (shop ? storefront(shop) : deadEnd("This server has no such website")),
  () => deadEnd("The shop could not be reached"),
);
createRoot(document.getElementById("root") ?? document.body).render(<StrictMode>{page}</StrictMode>);
