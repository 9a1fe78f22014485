// @vitest-environment happy-dom
import { describe, expect, it, vi } from "vitest";

// The hooks' package has React 19 installed, and this one has 18. Their tests run again here with ours.
vi.mock("../../react/node_modules/react/index.js", () => import("react"));
vi.mock("../../react/node_modules/react/jsx-dev-runtime.js", () => import("react/jsx-dev-runtime"));
vi.mock("../../react/node_modules/react-dom/server.node.js", () => import("react-dom/server"));
vi.mock("../../react/node_modules/@testing-library/react", () => import("@testing-library/react"));

it("gives the hooks React 18", async () => {
  const { AislewireProvider } = await import("@aislewire/react");
  expect(AislewireProvider({})).toHaveProperty("$$typeof", Symbol.for("react.element"));
});

for (const [path, load] of Object.entries(import.meta.glob("../../react/src/*.test.tsx"))) {
  describe(`React 18: ${path.replace(/.*\//, "")}`, async () => void (await load()));
}
