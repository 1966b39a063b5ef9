import fs from "node:fs";
import path from "node:path";
import { CHECKOUT, Project, repository } from "./project.js";

/** What a test needs to reach the package registry. */
export const ONLINE = {
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
  npm_config_prefer_offline: "true",
};

/** A repository with this checkout's files as they are now, committed or not, and nothing built. */
export function publishedCopy(t) {
  const copy = repository(t).withEnv(ONLINE);
  const names = new Project(CHECKOUT).git(
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const name of names.split("\0")) {
    const file = path.join(CHECKOUT, name);
    if (name !== "" && fs.existsSync(file)) fs.cpSync(file, copy.path(name));
  }
  return copy.save();
}
