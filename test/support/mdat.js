// mdat's tags, and the package that its tests start from.
import { updated } from "./project.js";

export const manifest = (fields = {}, version = "2.3.6", tools = {}) => ({
  name: "tide",
  description: "Predicts tides.",
  ...fields,
  devDependencies: { mdat: version, ...tools },
});

/** `tag` is a keyword with any options. */
export const block = (tag, content) =>
  `<!-- ${tag} -->\n\n${content}\n\n<!-- /${/^[\w.-]+/.exec(tag)[0]} -->\n`;

export const MIT =
  "Permission is hereby granted, free of charge, to any person obtaining a copy\n" +
  "of this software. Keep the copyright notice and this permission notice.\n";

/** The readme after `update`, which must leave nothing for a second run. */
export function filled(t, readme, files = {}) {
  const project = updated(t, { "package.json": manifest(), ...files, "readme.md": readme });
  const again = project.run("update", "--dry-run");
  t.is(again.stdout, "", again.stderr);
  return project.read("readme.md");
}

/** What a bare placeholder is filled with. */
export function contentOf(t, tag, files) {
  return filled(t, `<!-- ${tag} -->\n`, files).split("\n").slice(2, -3).join("\n");
}
