// @vitest-environment happy-dom
import { frames } from "@aislewire/mock";
import { render } from "@testing-library/react";
import { renderToString } from "react-dom/server";
import { expect, it } from "vitest";
import { useDiscovery, useSearch } from "./index.js";
import { testShop } from "./test-shop.js";

const { Wrapper, client, reload, sockets } = testShop();
const initialQuestion = frames.question({ question: "Where?" });

function Page() {
  const quiz = useDiscovery({ initialQuestion });
  return <p>{`${quiz.status === "question" && quiz.questionNumber} ${useSearch().status}`}</p>;
}

it("names the missing provider", () => {
  expect(() => renderToString(<Page />)).toThrow("<AislewireProvider");
});

it("hydrates the server's HTML with no mismatch, then shows what was stored, with no socket", async () => {
  const quiz = client().discover({ initialQuestion });
  quiz.answer(10);
  await client().search("trail runner").result;
  reload();

  const container = document.createElement("div");
  container.innerHTML = renderToString(
    <Wrapper>
      <Page />
    </Wrapper>,
  );
  expect(container.textContent).toBe("1 idle");
  render(<Page />, { wrapper: Wrapper, container, hydrate: true });
  expect([container.textContent, sockets()]).toEqual(["2 done", 1]);
});
