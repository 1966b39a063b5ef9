// Real folders and real repositories, removed when the test ends.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const CHECKOUT = path.join(import.meta.dirname, "..", "..");
export const CLI = path.join(CHECKOUT, "dist", "cli", "main.cjs");
/** Runs the built command from a shell. */
export const COMMAND = `"${process.execPath}" "${CLI}"`;

const INHERITED = /^(?:GIT_|HUSKY|PRE_COMMIT|FORCE_COLOR|NO_COLOR|NODE_OPTIONS|npm_(?!config_))/;

export const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  // It slows every start of Node. Tests that reach a registry put it back.
  NODE_EXTRA_CA_CERTS: undefined,
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.com",
  GIT_EDITOR: "true",
  GIT_DEFAULT_REF_FORMAT: process.env.TEST_REF_FORMAT,
};

function toResult(code, signal, stdout, stderr) {
  const text = { stdout: stdout.toString(), stderr: stderr.toString() };
  return { code, signal, ...text, output: text.stdout + text.stderr, bytes: stdout };
}

export class Project {
  constructor(root, env = {}) {
    this.root = root;
    this.env = { ...ENV, ...env };
  }

  /** The same project, seen from another folder or with more variables. */
  at(folder, env = {}) {
    return new Project(path.resolve(this.root, folder), { ...this.env, ...env });
  }

  withEnv(env) {
    return this.at(".", env);
  }

  path(name) {
    return path.join(this.root, name);
  }

  /** Text or bytes are written, any other object as JSON, and null deletes the file. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      if (content === null) {
        fs.rmSync(this.path(name), { recursive: true });
        continue;
      }
      const isRaw = typeof content === "string" || Buffer.isBuffer(content);
      const data = isRaw ? content : `${JSON.stringify(content, null, 2)}\n`;
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), data);
      if (data.toString().startsWith("#!")) fs.chmodSync(this.path(name), 0o755);
    }
    return this;
  }

  /** Replaces text that must be there. */
  edit(name, from, to) {
    const text = this.read(name);
    if (!text.includes(from)) throw new Error(`${name} does not hold ${from}`);
    return this.write({ [name]: text.replace(from, () => to) });
  }

  read(name) {
    return this.bytes(name).toString();
  }

  bytes(name) {
    return fs.readFileSync(this.path(name));
  }

  exists(name) {
    return fs.existsSync(this.path(name));
  }

  exec(program, args, options = {}) {
    const settings = { cwd: this.root, env: this.env, maxBuffer: 2 ** 28, ...options };
    const { status, signal, stdout, stderr, error } = spawnSync(program, args, settings);
    if (error) throw error;
    return toResult(status, signal, stdout, stderr);
  }

  /** Like `exec`, for a test that has to go on meanwhile. The promise has the `child`. */
  start(program, args, options = {}) {
    const child = spawn(program, args, { cwd: this.root, env: this.env, ...options });
    const [stdout, stderr] = [[], []];
    child.stdout.on("data", (chunk) => stdout.push(chunk));
    child.stderr.on("data", (chunk) => stderr.push(chunk));
    const result = new Promise((resolve) => {
      child.on("close", (code, signal) =>
        resolve(toResult(code, signal, Buffer.concat(stdout), Buffer.concat(stderr))),
      );
    });
    return Object.assign(result, { child });
  }

  /** Runs docs-staged. */
  run(...args) {
    return this.exec(process.execPath, [CLI, ...args]);
  }

  /** Runs docs-staged in a pseudo-terminal, with all that it prints in `stdout`. */
  runInTerminal(args, input = "") {
    const line = [process.execPath, CLI, ...args].map((word) => `"${word}"`).join(" ");
    return this.exec("script", ["--quiet", "--return", "--command", line, os.devNull], { input });
  }

  runAsync(...args) {
    return this.start(process.execPath, [CLI, ...args]);
  }

  /** Runs git, which must succeed, and gives its output. */
  git(...args) {
    const { code, stdout, output } = this.exec("git", args);
    if (code !== 0) throw new Error(`git ${args.join(" ")}: ${output}`);
    return stdout;
  }

  /** Writes files and stages them. */
  stage(files) {
    this.write(files).git("--literal-pathspecs", "add", "--", ...Object.keys(files));
    return this;
  }

  /** A real commit, hooks and all. */
  commit(...args) {
    return this.exec("git", ["commit", "--quiet", "--message", "test", ...args]);
  }

  /** Commits everything, without the hook. */
  save(files = {}) {
    this.write(files).git("add", "--all");
    this.git("commit", "--quiet", "--no-verify", "--allow-empty", "--message", "saved");
    return this;
  }

  hook(line = COMMAND, name = "pre-commit") {
    const file = this.git("rev-parse", "--git-path", `hooks/${name}`).trim();
    this.at(path.dirname(file)).write({ [name]: `#!/bin/sh\n${line}\n` });
    return this;
  }

  committed(name) {
    return this.git("show", `HEAD:${name}`);
  }

  staged(name) {
    return this.git("show", `:0:${name}`);
  }

  /** The files that the last commit changed. */
  lastCommit() {
    return this.git("show", "--name-only", "--format=", "-z").split("\0").filter(Boolean);
  }

  status() {
    return this.git("status", "--porcelain");
  }
}

/** A folder that is in no repository. */
export function folder(t, files = {}) {
  const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "docs-staged-test-")));
  t.teardown(() => fs.rmSync(parent, { recursive: true, force: true }));
  fs.mkdirSync(path.join(parent, "project"));
  return new Project(path.join(parent, "project")).write(files);
}

/** A repository with the hook on, and the files, if any are given, committed as they are. */
export function repository(t, files, ...initArgs) {
  const project = folder(t);
  project.git("init", "--quiet", "--initial-branch=main", ...initArgs);
  project.hook();
  return files ? project.save(files) : project;
}

/** The files after `update`, which must succeed. */
export function updated(t, files) {
  const project = folder(t, files);
  const { code, output } = project.run("update");
  t.is(code, 0, output);
  return project;
}

/** Gives a project its own Prettier. */
export function withPrettier(project) {
  fs.mkdirSync(project.path("node_modules"), { recursive: true });
  fs.symlinkSync(
    path.join(CHECKOUT, "node_modules", "prettier"),
    project.path("node_modules/prettier"),
  );
  return project;
}
