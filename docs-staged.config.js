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
  links: true,
  prettier: true,
  // The tags in these are strings and test data.
  exclude: { patterns: ["/src/", "/test/", "/bench/"] },
  data: {
    demo: { command: "node scripts/demo.js link", watch: ["example", "scripts/demo.js"] },
  },
  generators: {
    help: {
      inputs: [
        "src/cli/table.ts",
        "src/commands/*/index.ts",
        "src/lsp/command.ts",
        "src/cli/help.ts",
      ],
      async generate({ args: [name] }) {
        const { COMMANDS } = await source("cli/table");
        const { HOOK } = await source("commands/hook/index");
        const { helpText } = await source("cli/help");
        const command = COMMANDS.find((one) => one.name === name) ?? HOOK;
        const text = helpText(command);
        return command === HOOK ? text : text.replace(/Flags of every command:[^]*?\n\n/, "");
      },
    },
    configKeys: {
      inputs: ["src/config/schema.ts", "src/dialects/*/index.ts"],
      async generate() {
        const { configSchema } = await source("config/schema");
        const { DIALECTS } = await source("dialects/table");
        return ["| Key | Meaning |", "| - | - |", ...keyRows(configSchema(DIALECTS))].join("\n");
      },
    },
  },
};
