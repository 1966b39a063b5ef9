import test from "ava";
import { manifest, MIT } from "../../support/mdat.js";
import { updated } from "../../support/project.js";
import { importSource } from "../../support/source.js";

const { STARTERS, starterReadme } = await importSource("dialects/mdat/starters");

const pagesOf = (form) =>
  STARTERS.map(({ name }) => [`${name}-${form}.md`, starterReadme(name, form)]);

for (const version of ["1.4.2", "2.3.6"]) {
  test(`every starter fills under ${version}, with no banner image`, (t) => {
    const pages = [...pagesOf("compound"), ...pagesOf("explicit")];
    const project = updated(t, {
      "package.json": manifest({ author: "A", license: "MIT", repository: "org/tide" }, version),
      LICENSE: MIT,
      ...Object.fromEntries(pages),
    });
    for (const [name] of pages) {
      t.regex(project.read(name), /# tide[^]*Predicts tides[^]*## Contributing[^]*## License/);
    }
    t.regex(project.run("check").output, /^Checked \d+ blocks: (?:all in sync|none is stale).*\n$/);
  });
}
