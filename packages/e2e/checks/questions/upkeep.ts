import { exportQuestions, firstQuestion } from "../../../server/src/agents/discovery/index.js";
import { catalogOf } from "../../../server/src/agents/turn-error.js";
import { Catalog } from "../../../server/src/catalog/catalog.js";
import { applyQuestionsText, questionsYaml } from "../../../server/src/catalog/readers/native/read-text.js";
import type { Website } from "../../../server/src/engine/website.js";
import { seeded } from "./shopper.js";

const CHANGES = 10;
const CHANGED_SHARE = 0.02;

/** Counts the categories whose first question stays the same one when a few of their shop's products go. */
export function steadiness(website: Website): { same: number; all: number } {
  const { data } = catalogOf(website);
  const count = { same: 0, all: 0 };
  for (let seed = 1; seed <= CHANGES; seed++) {
    const random = seeded(seed);
    const products = data.products.filter(() => random() >= CHANGED_SHARE);
    const changed = { ...website, catalog: new Catalog({ ...data, products }) };
    for (const category of data.categories) {
      const [before, after] = [website, changed].map((each) =>
        firstQuestion(each, { kind: "category", category }),
      );
      if (!before) continue;
      count.all++;
      if (before.question.id === after?.question.id) count.same++;
    }
  }
  return count;
}

/** The exported types whose category asks another first question once the YAML is loaded over the export. */
export function exportFaults(website: Website): string[] {
  const catalog = catalogOf(website);
  const types = exportQuestions(website);
  const data = applyQuestionsText(catalog.data, questionsYaml(catalog.data, types), "questions.yaml");
  const loaded = { ...website, catalog: new Catalog(data) };
  if (data.productTypes.length !== types.length) return ["the exported questions did not all load"];
  return types.flatMap(({ name, categoryIds: [id = 0] }) => {
    const category = catalog.categoryById(id);
    const [before, after] = [website, loaded].map(
      (each) => category && JSON.stringify(firstQuestion(each, { kind: "category", category })?.question),
    );
    return before && before === after ? [] : `the exported questions of ${name} differ`;
  });
}
