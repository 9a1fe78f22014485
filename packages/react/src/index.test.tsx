import { createClient } from "@aislewire/client";
import { frames } from "@aislewire/mock";
import { renderToString } from "react-dom/server";
import { expect, it, vi } from "vitest";
import * as hooks from "./index.js";

function Page({ question }: { question: string }) {
  const quiz = hooks.useDiscovery({ initialQuestion: frames.question({ question }) });
  const others = [
    hooks.useSearch(),
    hooks.useDiscovery(),
    hooks.useFitEvaluation(),
    hooks.usePlatformResolution(),
    hooks.useConnectionStatus(),
  ];
  const { notice } = hooks.useNotice("sale");
  return `${quiz.status === "question" && quiz.question.question} ${others.map((it) => it.status)} ${notice}`;
}

it("renders every hook on a server, many pages with one client, with no socket and no storage", () => {
  const touched = vi.fn();
  const client = createClient({
    url: "wss://api.example.com",
    websiteCode: "https://example.com/",
    WebSocket: touched,
    storage: { getItem: touched, setItem: touched, removeItem: touched },
  });
  for (const question of ["Where?", "When?"]) {
    const page = (
      <hooks.AislewireProvider client={client}>
        <Page question={question} />
      </hooks.AislewireProvider>
    );
    expect(renderToString(page)).toBe(`${question} idle,idle,idle,idle,idle null`);
  }
  expect(touched).not.toHaveBeenCalled();
});
