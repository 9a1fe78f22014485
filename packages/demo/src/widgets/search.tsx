import type { ProductCard, SearchSnapshot } from "@aislewire/client";
import { useSearch } from "@aislewire/react";
import { memo, type ReactNode } from "react";
import { ProductList } from "../products/product-list.js";
import { Quiz } from "./quiz.js";
import { SearchForm } from "./search-form.js";

const SHOWN = 3;

function More({ label, cards }: { label: string; cards: readonly ProductCard[] }): ReactNode {
  if (cards.length === 0) return null;
  return (
    <details className="more">
      <summary>{`${label} (${cards.length})`}</summary>
      <ProductList cards={cards} label={label} layout="rows" />
    </details>
  );
}

/** An entry keeps its identity until it changes, so a token renders only the last. */
const Exchange = memo(function Exchange({ entry }: { entry: SearchSnapshot }): ReactNode {
  return (
    <>
      <p className="query">{entry.query}</p>
      {entry.answer && (
        <p className="answer" data-status={entry.status}>
          {entry.answer}
        </p>
      )}
      {entry.status === "loading" && <p className="working">Looking…</p>}
      {entry.status === "cancelled" && <p className="muted">Stopped.</p>}
      {entry.status === "error" && <p className="note">{entry.error.message}</p>}
      <ProductList cards={entry.products.slice(0, SHOWN)} label="Results" layout="rows" />
      <More label="More results" cards={entry.products.slice(SHOWN)} />
      <More label="Related products" cards={entry.recommendations} />
    </>
  );
});

export function Search(): ReactNode {
  const { transcript, search, stop, retry, ...last } = useSearch();
  const { status, followUp } = last;
  const running = status === "loading" || status === "streaming";
  return (
    <>
      <ol className="transcript">
        {transcript.map((entry) => (
          <li key={entry.id}>
            <Exchange entry={entry} />
            {/* The follow-up is the first question of a category, so it opens that category's quiz. */}
            {entry.id === last.id && followUp && (
              <Quiz
                title="Narrow it down"
                options={{ categoryUrl: followUp.category_url, initialQuestion: followUp, key: entry.id }}
              />
            )}
          </li>
        ))}
      </ol>
      {/* Only the finished answer is announced: a live region would read out every token. */}
      <p className="sr-only" role="status">
        {last.status === "done" ? last.answer : last.status === "error" && last.error.message}
      </p>
      <div className="composer">
        <SearchForm label="Ask a follow-up" ask={search} />
        {status !== "idle" && status !== "done" && (
          <button type="button" className="button quiet" onClick={running ? stop : retry}>
            {running ? "Stop" : "Retry"}
          </button>
        )}
      </div>
    </>
  );
}
