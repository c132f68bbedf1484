// Run from the top of the repository, since the report's scripts are under src/.
import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      // Visitors' text must never become markup.
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
    },
  },
  { files: ["web/tests/*.js", "benches/*.mjs"], languageOptions: { globals: globals.node } },
];
