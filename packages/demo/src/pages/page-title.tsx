import { type ReactNode, useEffect } from "react";
import { shopName, useShop } from "../shop/shop-context.js";

export function PageTitle({ children }: { children: string }): ReactNode {
  const name = shopName(useShop().website);
  useEffect(() => {
    document.title = `${children} – ${name}`;
  }, [children, name]);
  return <h1 tabIndex={-1}>{children}</h1>;
}
