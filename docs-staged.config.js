// The reference text of our own docs comes from the code.
import { createJiti } from "jiti";

const source = (name) => createJiti(import.meta.url).import(`./src/${name}.ts`);

function keyRows(schema, prefix = "") {
  return Object.entries(schema.properties ?? {}).flatMap(([key, value]) =>
    value.description
      ? [`| \`${prefix}${key}\` | ${value.description} |`]
      : keyRows(value, `${prefix}${key}.`),
  );
}

export default {
  prettier: true,
  // The tags in these are strings and test data.
  exclude: { patterns: ["/src/", "/test/", "/bench/"] },
  data: {
    demo: {
      command: "node scripts/demo.js | sed '/^diff.*guide/,/^docs-staged/c ...'",
      watch: ["example", "scripts/demo.js"],
    },
  },
  generators: {
    help: {
      inputs: ["src/cli/table.ts", "src/cli/help.ts"],
      async generate({ args: [name] }) {
        const { COMMANDS, HOOK } = await source("cli/table");
        const { helpText } = await source("cli/help");
        const command = COMMANDS.find((one) => one.name === name) ?? HOOK;
        const text = helpText(command);
        return command === HOOK ? text : text.replace(/Flags of every command:[^]*?\n\n/, "");
      },
    },
    configKeys: {
      inputs: ["src/config/schema.ts"],
      async generate() {
        const { CONFIG_SCHEMA } = await source("config/schema");
        return ["| Key | Meaning |", "| - | - |", ...keyRows(CONFIG_SCHEMA)].join("\n");
      },
    },
  },
};
