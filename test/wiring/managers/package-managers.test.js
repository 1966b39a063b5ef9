import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { assertLanded, BASIC, template } from "../../support/native.js";
import { CHECKOUT, folder, repository } from "../../support/project.js";
import { ONLINE } from "../../support/published.js";
import { tool } from "../../support/tools.js";

const yarn = (linker) => ({
  files: { "yarn.lock": "", ".yarnrc.yml": `nodeLinker: ${linker}\n` },
  add: "yarn add -D docs-staged@file:$TARBALL husky",
  run: "yarn docs-staged",
});
const PACKAGE_MANAGERS = {
  npm: { add: "npm install -D --no-audit $TARBALL husky", run: "npx --no -- docs-staged" },
  pnpm: { add: "pnpm add -D --store-dir $STORE $TARBALL husky", run: "pnpm exec docs-staged" },
  "Yarn with node_modules": yarn("node-modules"),
  "Yarn with Plug'n'Play": yarn("pnp"),
};

function tarball(t) {
  const packed = folder(t);
  for (const name of ["dist", "hooks", "package.json"])
    fs.cpSync(path.join(CHECKOUT, name), packed.path(`package/${name}`), { recursive: true });
  packed.exec("tar", ["-czf", "ours.tgz", "package"]);
  return packed;
}

for (const [name, { files = {}, add, run }] of Object.entries(PACKAGE_MANAGERS)) {
  test(`${name}: a package in a subfolder is wired through husky`, (t) => {
    const packed = tarball(t);
    const root = repository(t, { ...BASIC, ".gitignore": "node_modules\n.yarn\n.pnp.*\n" });
    fs.mkdirSync(packed.path("bin"));
    for (const program of ["yarn", "pnpm"])
      fs.symlinkSync(tool(".bin", program), packed.path(`bin/${program}`));
    const project = root.write({ ".git/hooks/pre-commit": null }).withEnv({
      ...ONLINE,
      PATH: `${packed.path("bin")}:${root.env.PATH}`,
      TARBALL: packed.path("ours.tgz"),
      STORE: packed.path("store"),
      YARN_NPM_REGISTRY_SERVER: root.exec("npm", ["config", "get", "registry"]).stdout.trim(),
      YARN_GLOBAL_FOLDER: packed.path("yarn"),
      YARN_ENABLE_TELEMETRY: "0",
      YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
    });
    const web = project.at("web").write({ "package.json": { name: "web" }, ...files });
    const shell = (line) => {
      const { code, output } = web.exec("sh", ["-c", line]);
      t.is(code, 0, output);
      return output;
    };
    shell(add);
    t.regex(shell(`${run} init`), /Using husky[^]*"cd \.\. && husky"/);
    t.regex(shell(`${run} doctor`), /wired through husky/);
    assertLanded(
      t,
      project,
      project
        .save()
        .stage({ "docs.t.md": template("new") })
        .commit(),
    );
  });
}
