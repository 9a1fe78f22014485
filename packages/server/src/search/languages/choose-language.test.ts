import { expect, test } from "vitest";
import { namesFound, Shopper, shopOf } from "../../agents/search/test-shopper.js";
import { createProduct } from "../../catalog/model.js";
import { chooseLanguage } from "./choose-language.js";

const polish = [
  { name: "Kurtka zimowa dla dzieci", price: 300 },
  { name: "Kurtka przeciwdeszczowa", price: 150 },
  { name: "Żółty zamek do roweru", price: 40 },
];
const french = ["Manteau d’hiver en laine", "Selle pour cheval", "Thé vert à la menthe", "Chaussure légère"];
const czech = ["Dámská bunda s kapucí", "Běžecké boty", "Dřevěný stůl"];

test.each([
  [polish, "szukam kurtki zimowej", "Kurtka zimowa dla dzieci"],
  [polish, "zolte zamki rowerowe", "Żółty zamek do roweru"],
  [polish, "kurtki do 200 zł", "Kurtka przeciwdeszczowa"],
  [polish, "I need a kurtka under 200", "Kurtka przeciwdeszczowa"],
  [french, "je cherche des manteaux", "Manteau d’hiver en laine"],
  [french, "chevaux", "Selle pour cheval"],
  [french, "the", "Thé vert à la menthe"],
  [french, "chaussures legeres", "Chaussure légère"],
  [czech, "hledám dámskou bundu", "Dámská bunda s kapucí"],
  [czech, "bezeckych bot", "Běžecké boty"],
])("inflected and unaccented words match (%#)", async (products, query, name) => {
  const { names, metadata } = await new Shopper(shopOf(products)).ask(query);
  expect([names[0], metadata.match, metadata.corrections]).toEqual([name, "full", []]);
});

test.each(["tańsze?", "cheaper?"])("%s refines a Polish search", async (query) => {
  const shopper = new Shopper(shopOf(polish));
  await shopper.ask("kurtka zimowa");
  expect((await shopper.ask(query)).metadata).toMatchObject({ follow_up: true, conditions: ["under $300"] });
});

test.each([
  ["pl", "Tłumik dla Golfa", "This is the exhaust that you want for a car with more sound."],
  ["fr", "Nike Pegasus", "Une chaussure pour la route et le sentier."],
  ["de", "Jacke für Herren", ""],
  [
    "en",
    "Hoodie",
    "Pellentesque habitant morbi tristique senectus et netus malesuada fames ac turpis egestas.",
  ],
  ["en", "", ""],
])("detects %s", (code, name, description) => {
  expect(chooseLanguage(null, [createProduct({ id: 1, sku: "A", name, description })]).code).toBe(code);
});

test("a configured language wins, and an unknown one still searches", async () => {
  expect(chooseLanguage("cs-CZ", []).code).toBe("cs");
  expect(await namesFound(shopOf(["Зимняя куртка", "Шапка"], {}, { language: "ru" }), "куртки")).toEqual([
    "Зимняя куртка",
  ]);
});
