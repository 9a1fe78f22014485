// Writes the package's language-neutral files into dist.
import { writeFileSync } from "node:fs";
import { asyncApiDocument, jsonSchema } from "../src/json-schema/index.js";
import { invalid } from "../src/vectors/invalid.js";
import { transcripts } from "../src/vectors/transcripts.js";
import { valid } from "../src/vectors/valid.js";

const documents = {
  "schema.json": jsonSchema(),
  "schema.draft-07.json": jsonSchema({ draft: "draft-07" }),
  "asyncapi.json": asyncApiDocument(),
  "vectors.json": { valid, invalid, transcripts },
};

for (const [name, document] of Object.entries(documents)) {
  writeFileSync(new URL(`../dist/${name}`, import.meta.url), `${JSON.stringify(document, null, 2)}\n`);
}
