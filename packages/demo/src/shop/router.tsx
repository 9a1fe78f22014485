import { type ComponentProps, type MouseEvent, type ReactNode, useSyncExternalStore } from "react";
import { useShop } from "./shop-context.js";
import { withParameter } from "./urls.js";

function subscribe(listener: () => void): () => void {
  addEventListener("popstate", listener);
  return () => removeEventListener("popstate", listener);
}

/** The path and query in the address bar. */
export function useLocation(): string {
  return useSyncExternalStore(subscribe, () => location.pathname + location.search);
}

function follow(event: MouseEvent<HTMLAnchorElement>): void {
  if (event.button !== 0 || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  history.pushState(null, "", event.currentTarget.href);
  dispatchEvent(new PopStateEvent("popstate"));
  scrollTo(0, 0);
}

/** A link within the preview. Without a path it is plain text. */
export function Link({ to, ...props }: { to: string | null } & ComponentProps<"a">): ReactNode {
  const { website, websites } = useShop();
  if (to === null) return <span className={props.className}>{props.children}</span>;
  const href = withParameter(to, "website", website === websites[0] ? null : website);
  return <a {...props} href={href} onClick={follow} />;
}
