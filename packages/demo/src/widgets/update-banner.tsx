import { useNotice } from "@aislewire/react";
import { type ReactNode, useState } from "react";
import * as z from "zod/mini";

const Pages = z.union([
  z.object({ urls: z.array(z.string()) }),
  z.pipe(
    z.object({ url: z.string() }),
    z.transform(({ url }) => ({ urls: [url] })),
  ),
]);

const pathOf = (url: string): string => url.replace(/^\w+:\/\/[^/]*/, "").replace(/\/?([?#].*)?$/s, "");

/** A notice that names no page is about all of them. */
function concerns(data: unknown, page: string): boolean {
  return Pages.safeParse(data).data?.urls.some((url) => pathOf(url) === pathOf(page)) ?? true;
}

/** Give it the page as its `key`: the next page is fetched afresh. */
export function UpdateBanner(): ReactNode {
  const [stale, setStale] = useState(false);
  useNotice("page_updated", { onNotice: ({ data }) => concerns(data, location.pathname) && setStale(true) });
  return (
    <div role="status">
      {stale && (
        <p className="update">
          A new version of this page is available.
          <button type="button" className="button" onClick={() => location.reload()}>
            Reload
          </button>
          <button type="button" className="link" onClick={() => setStale(false)}>
            Not now
          </button>
        </p>
      )}
    </div>
  );
}
