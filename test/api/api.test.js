import { once } from "node:events";
import fs from "node:fs";
import { Worker } from "node:worker_threads";
import test from "ava";
import { BASIC, readme, template } from "../support/native.js";
import { CHECKOUT, folder, repository } from "../support/project.js";

import * as api from "docs-staged";

const STALE = { ...BASIC, "docs.t.md": template("new") };

test("the exports are these and no more", (t) => {
  t.deepEqual(Object.keys(api), [
    "check",
    "defineConfig",
    "defineGenerator",
    "expand",
    "hook",
    "parse",
    "update",
  ]);
});

test("check, update and hook return reports", async (t) => {
  const project = repository(t, STALE);
  const cwd = project.root;
  t.like(await api.check({ cwd }), { exitCode: 1, checked: 1, changes: [{ path: "README.md" }] });
  t.like(await api.update({ cwd, dryRun: true }), { exitCode: 0, applied: "nowhere" });
  t.like(await api.hook({ cwd, files: ["README.md"] }), { exitCode: 0, applied: "index" });
  t.is(project.staged("README.md"), readme("new"));
  project.write({ "docs.t.md": template("newer") });
  t.like(await api.update({ cwd }), { applied: "work-tree" });
  t.is(project.read("README.md"), readme("newer"));
});

test("parse and expand take a string, and write nothing", async (t) => {
  const project = folder(t, STALE);
  const options = { cwd: project.root, path: "docs/new.md" };
  t.like(await api.parse(readme("x"), options), {
    blocks: [{ name: "install", line: 3, body: "\n\nx\n\n" }],
    providers: [],
  });
  t.like(await api.expand(readme("x"), options), { exitCode: 0, text: readme("new") });
  t.like(await api.expand("<!-- {=a} -->", options), {
    exitCode: 2,
    text: "<!-- {=a} -->",
    diagnostics: [{ code: "unclosed-tag", line: 1 }],
  });
  t.false(project.exists("docs"));
});

test("an edited script config is loaded afresh", async (t) => {
  const config = (text) => `export default { generators: { install: () => "${text}" } };`;
  const project = folder(t, { "README.md": readme() });
  for (const text of ["one", "two"]) {
    await api.update({ cwd: project.write({ "docs-staged.config.mjs": config(text) }).root });
    t.is(project.read("README.md"), readme(text));
  }
});

test("it never prints, exits or throws, even outside a repository", (t) => {
  const script = `import * as api from ${JSON.stringify(import.meta.resolve("docs-staged"))};
    const reports = [await api.check(), await api.hook(), await api.update({ cwd: "nowhere" })];
    console.log(reports.map(({ exitCode }) => exitCode).join());`;
  t.like(folder(t, STALE).exec(process.execPath, ["--input-type=module", "-e", script]), {
    code: 0,
    output: "1,2,2\n",
  });
});

test("the types accept a right config and refuse a wrong one", (t) => {
  const project = folder(t, {
    "a.mts": `import { check, defineConfig, defineGenerator } from "docs-staged";
      const size = defineGenerator(async ({ args, read }) => String((await read(args[0] ?? "")).length));
      defineConfig({ mode: "block", generators: { size } });
      // @ts-expect-error
      defineConfig({ mode: "blok" });
      export const stale: string[] = (await check()).changes.map(({ path }) => path);`,
  });
  fs.mkdirSync(project.path("node_modules"));
  fs.symlinkSync(CHECKOUT, project.path("node_modules/docs-staged"));
  const tsc = [
    `${CHECKOUT}/node_modules/typescript/bin/tsc`,
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "a.mts",
  ];
  t.like(project.exec(process.execPath, tsc), { code: 0, output: "" });
});

test("it runs a script config from a worker thread, which cannot change folder", async (t) => {
  const { root } = folder(t, {
    "docs-staged.config.cjs": 'module.exports = { generators: { install: () => "new" } };',
    "README.md": readme("new"),
  });
  const script = `const { parentPort, workerData } = require("node:worker_threads");
    import(workerData.api).then(({ check }) => check({ cwd: workerData.root })).then((report) => parentPort.postMessage(report));`;
  const workerData = { api: import.meta.resolve("docs-staged"), root };
  const [report] = await once(new Worker(script, { eval: true, workerData }), "message");
  t.like(report, { exitCode: 0, checked: 1 });
});

test("a wrong or mistyped option is an error, and nothing is written", async (t) => {
  const project = repository(t, STALE);
  const cwd = project.root;
  for (const [call, cause] of [
    [() => api.update({ cwd, dryrun: true }), /"dryrun" is not an option/],
    [() => api.hook({ cwd, mode: "x" }), /"mode" has a wrong value/],
    [() => api.update({ cwd, paths: "README.md" }), /"paths" has a wrong value/],
    [() => api.check(null), /not an object/],
    [() => api.expand(undefined, { cwd }), /the text has a wrong value/],
    [() => api.parse("", { cwd, path: 1 }), /"path" has a wrong value/],
  ]) {
    const { exitCode, diagnostics } = await call();
    t.is(exitCode, 2);
    t.regex(diagnostics[0].message, cause);
  }
  t.is(project.status(), "");
});
