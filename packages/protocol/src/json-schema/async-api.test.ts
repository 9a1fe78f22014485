import { Parser } from "@asyncapi/parser";
import { expect, it } from "vitest";
import * as z from "zod";
import { clientFrames, serverFrames } from "./definitions.js";
import { asyncApiDocument } from "./index.js";

it("is accepted by the official parser, with each direction's messages and the shop's metadata", async () => {
  const source = JSON.stringify(asyncApiDocument({ metadata: z.object({ tier: z.string() }) }));
  const { document, diagnostics } = await new Parser().parse(source);
  // 0 is an error and 1 a warning.
  expect(diagnostics.filter(({ severity }) => severity <= 1).map(({ message }) => message)).toEqual([]);
  const names = (id: string): unknown =>
    document
      ?.operations()
      .get(id)
      ?.messages()
      .all()
      .map((message) => message.name());
  expect(names("receiveClientMessage")).toEqual(Object.keys(clientFrames));
  expect(names("sendServerMessage")).toEqual(Object.keys(serverFrames));
  const query = document?.messages().get("QueryRequest")?.payload()?.properties();
  expect(query?.content?.maxLength()).toBe(2000);
  expect(query?.metadata?.anyOf()?.[0]?.required()).toEqual(["tier"]);
});
