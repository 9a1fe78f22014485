import { createContext, useContext } from "react";
import type { Shop } from "./api.js";

export const ShopContext = createContext<Shop | null>(null);

export function useShop(): Shop {
  const shop = useContext(ShopContext);
  if (!shop) throw new Error("useShop needs a ShopContext above it.");
  return shop;
}

/** A website's code as a wordmark: `https://www.shop.example/de/` is "shop.example/de". */
export function shopName(code: string): string {
  return code.replace(/^https?:\/\/(www\.)?/i, "").replace(/\/$/, "");
}
