import { defineConfig } from "vite";

export default defineConfig({
  logLevel: "warn",
  build: {
    // The storefront's content security policy allows no `data:` URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    license: { fileName: "licenses.md" },
    rolldownOptions: { checks: { pluginTimings: false, moduleLevelDirective: false } },
  },
});
