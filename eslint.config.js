import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "**/out/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": ["error", { destructuring: "all" }],
      // Names come from users, and must stay text.
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
    },
  },
  { files: ["cmd/internal/web/browser/**"], languageOptions: { globals: globals.node } },
];
