// Takes over the question that the server rendered. No socket opens until the shopper answers.
{
  const box = document.getElementById("quiz");
  const client = Aislewire.createClient({ url: box.dataset.url, websiteCode: box.dataset.website });
  const quiz = client.discover({ initialQuestion: JSON.parse(box.dataset.question) });

  // `append` makes text nodes of strings, so nothing from the catalog can become markup.
  const element = (tag, properties, ...children) => {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  };
  const button = (label, action) => element("button", { onclick: () => action() }, label);

  const product = ({ name, url, why }) => {
    const link = element("a", { href: url ?? "" }, name);
    const safe = url && /^https?:$/.test(link.protocol);
    return element("li", {}, safe ? link : name, why ? `: ${why}` : "");
  };

  const outcome = (result) => {
    if (result.type === "recommendations") {
      return [element("h2", {}, "Our picks"), element("ol", {}, ...result.products.map(product))];
    }
    if (result.type !== "fit_evaluation") return [];
    return [element("h2", {}, result.fit_evaluation.is_good_fit ? "A good fit" : "Not the best fit")];
  };

  const view = (state) => {
    const back = state.answers.length > 0 ? [button("Back", () => quiz.back())] : [];
    if (state.status === "question") {
      const { question, answers } = state.question;
      const choices = answers.map(({ id, answer }) => element("button", { value: id }, answer));
      return [element("h2", {}, question), ...choices, ...back];
    }
    if (state.status === "done") return [...outcome(state.result), ...back];
    if (state.status === "error") return [state.error.message, button("Try again", () => quiz.retry())];
    return ["One moment…"];
  };

  const render = () => {
    const hadFocus = box.contains(document.activeElement);
    box.replaceChildren(...view(quiz.getSnapshot()));
    if (hadFocus) box.focus();
  };

  box.addEventListener("click", ({ target }) => target.value && quiz.answer(Number(target.value)));
  quiz.subscribe(render);
  // After a page load, the quiz may be further on than the question that the server rendered.
  if (quiz.getSnapshot().answers.length > 0) render();
}
