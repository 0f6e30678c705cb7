import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": ["error", { destructuring: "all" }] } },
  { files: ["src/**", "web/page/**"], languageOptions: { globals: globals.browser } },
  { files: ["web/*.js", "**/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["editors/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  // The tests hand functions to the browser.
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
