import { ArrowRight, Sparkles } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";

export function SearchForm({ label, ask }: { label: string; ask(query: string): void }): ReactNode {
  const [query, setQuery] = useState("");
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (query.trim()) ask(query.trim());
    setQuery("");
  };
  return (
    <form className="search-form" onSubmit={submit}>
      <Sparkles />
      <input
        aria-label={label}
        placeholder={label}
        enterKeyHint="search"
        maxLength={2000}
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <button type="submit" className="icon-button filled" aria-label="Send">
        <ArrowRight />
      </button>
    </form>
  );
}
