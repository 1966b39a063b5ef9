import { ownValue, type Table } from "../../../formats/data/values.js";
import { escapeText, link } from "../../../formats/markdown/writing.js";
import { installLine } from "../../../generators/install.js";
import type { Output, RuleCall } from "../call.js";
import { binsOf, entriesAt, textAt } from "../generators/package-fields.js";
import { missingMetadata, readManifest, requireField } from "../metadata.js";

const PLATFORMS = new Map([
  ["bun", link("Bun", "https://bun.sh/")],
  ["deno", link("Deno", "https://deno.land/")],
  ["go", link("Go", "https://go.dev/")],
  ["java", link("Java", "https://www.java.com/")],
  ["node", link("Node.js", "https://nodejs.org/")],
  ["python", link("Python", "https://www.python.org/")],
  ["ruby", link("Ruby", "https://www.ruby-lang.org/")],
  ["rust", link("Rust", "https://www.rust-lang.org/")],
]);

export async function install(call: RuleCall): Promise<Output> {
  const manifest = await readManifest(call);
  const name = requireField(manifest, "name");
  if (manifest.private === true && !textAt(manifest, "engines", "node")) {
    throw missingMetadata(
      "the package is private, and nothing says how it is installed",
      "Add `engines.node` to package.json, or remove the tag.",
    );
  }
  const usesPnpm =
    textAt(manifest, "packageManager")?.startsWith("pnpm") ?? !!textAt(manifest, "engines", "pnpm");
  const [add, run] = usesPnpm ? ["pnpm add", "pnpx"] : ["npm install", "npx"];
  const direct = binsOf(manifest).length > 0 ? ["Or run it directly:", installLine(run, name)] : [];
  return ["## Install", installLine(add, name), ...direct];
}

export async function dependencies(call: RuleCall): Promise<Output> {
  const manifest = await readManifest(call);
  const [platforms, peers] = [platformList(manifest), peerList(manifest)];
  if (!platforms && !peers) return [];
  const lists =
    platforms && peers
      ? ["### Platform", platforms, "### Peer Dependencies", peers]
      : [platforms || peers];
  return ["## Dependencies", ...lists];
}

function platformList(manifest: Table): string {
  return entriesAt(manifest, "engines")
    .map(([key, range]) => `- ${PLATFORMS.get(key) ?? escapeText(key)} ${escapeText(range)}`)
    .join("\n");
}

function peerList(manifest: Table): string {
  return entriesAt(manifest, "peerDependencies")
    .map(([name, range]) => {
      const page = link(escapeText(name), `https://www.npmjs.com/package/${name}`);
      const isOptional =
        ownValue(ownValue(manifest.peerDependenciesMeta, name), "optional") === true;
      return `- ${page} ${escapeText(range)}${isOptional ? " _(optional)_" : ""}`;
    })
    .join("\n");
}
