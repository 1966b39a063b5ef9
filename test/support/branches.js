import { BASIC, readme, template } from "./native.js";
import { repository } from "./project.js";

/** On main, with a branch `topic`. Each has one commit of its own. */
export function diverged(t, onMain, onTopic) {
  const project = repository(t, BASIC);
  project.git("checkout", "--quiet", "-b", "topic");
  project.save(onTopic).git("checkout", "--quiet", "main");
  return project.save(onMain);
}

export const inSync = (text) => ({ "docs.t.md": template(text), "README.md": readme(text) });
