import test from "ava";
import { assertLanded, consumer, provider } from "../../support/native.js";
import { COMMAND, repository } from "../../support/project.js";

test("runs at once all land, even in one file", (t) => {
  const names = ["a", "b", "c", "d"];
  const all = (text) => names.map((name) => consumer(name, text)).join("\n");
  const templates = (text) =>
    Object.fromEntries(names.map((name) => [`${name}.t.md`, provider(name, text)]));
  // As under lint-staged, each run is given one file that is not staged yet.
  const line = [
    ...names.map((name) => `${COMMAND} --will-stage ${name}.t.md & ${name}=$!`),
    `${names.map((name) => `wait $${name}`).join(" && ")} && git add *.t.md`,
  ].join("\n");
  const project = repository(t, { ...templates("old"), "README.md": all("old") }).hook(line);
  project.write(templates("new")).stage({ "notes.txt": "" });
  assertLanded(t, project, project.commit(), all("new"));
});
