// Stands in for a shop's own server (PHP, Rails, anything): it renders a category's first question.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";

const {
  AISLEWIRE_URL: assistant = "http://127.0.0.1:8787",
  WEBSITE: website = "https://example.com/",
  PORT: port = "8080",
} = process.env;

const read = (path) => readFileSync(new URL(path, import.meta.url));
const scripts = new Map([
  ["/aislewire.js", read("../../packages/client/dist/aislewire.global.js")],
  ["/quiz.js", read("./quiz.js")],
]);

const html = (text) => String(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Null for a page with no question. The page must still render while the assistant is down. */
async function firstQuestion(page) {
  try {
    const url = `${assistant}/first-question?${new URLSearchParams({ website, page })}`;
    const response = await fetch(url, { signal: AbortSignal.timeout(5000) });
    return response.ok ? await response.json() : null;
  } catch (error) {
    console.error(`No first question from ${assistant}: ${error.message}`);
    return null;
  }
}

function quiz(frame) {
  const { question, answers } = frame.question;
  const buttons = answers.map(({ id, answer }) => `<button value="${html(id)}">${html(answer)}</button>`);
  return `<section id="quiz" aria-live="polite" tabindex="-1"
      data-url="${html(assistant)}" data-website="${html(website)}" data-question="${html(JSON.stringify(frame))}">
    <h2>${html(question)}</h2>
    ${buttons.join("")}
  </section>
  <script src="/aislewire.js" defer></script>
  <script src="/quiz.js" defer></script>`;
}

const server = createServer(async (request, response) => {
  const page = request.url.split("?")[0];
  if (scripts.has(page)) {
    response.writeHead(200, { "content-type": "text/javascript" }).end(scripts.get(page));
    return;
  }
  const frame = await firstQuestion(page);
  response.writeHead(200, {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": `default-src 'self'; connect-src ${new URL(assistant).origin.replace("http", "ws")}`,
  });
  response.end(`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>A shop with no bundler</title>
<main>
  <h1>${html(page)}</h1>
  ${frame ? quiz(frame) : '<p>This page has no question. Try <a href="/running-shoes/">running shoes</a>.</p>'}
</main>
</html>`);
});

server.listen(Number(port), "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${server.address().port}/running-shoes/`);
});
