import fs from "node:fs";
import path from "node:path";

/** The licence of each package that these bundled modules come from, as Markdown. */
export function licencesOf(moduleIds) {
  const folders = moduleIds.flatMap(
    (id) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id.replaceAll("\\", "/")) ?? [],
  );
  return [...new Set(folders)].sort().map((folder) => {
    const { name, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json")));
    const file = fs.readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
    return `## ${name}\n\n${file ? fs.readFileSync(path.join(folder, file), "utf8") : license}`;
  });
}
