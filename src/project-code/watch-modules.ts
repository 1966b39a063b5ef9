// Node finds and loads modules without `fs`, so what its resolver reads is worked out here.
import { existsSync, readFileSync } from "node:fs";
import Module from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isTable, ownValue } from "../formats/data/values.js";
import { isScript } from "../text/paths.js";
import { isCalledByLoader } from "./call-stack.js";
import { specifiersIn, textOf } from "./imports.js";
import { isInstalled, type Observer } from "./observer.js";
import { currentObserver, gap, report, spied, wrap, wrapMethods } from "./spies.js";

/** The modules of Node that read nothing, or only through functions that are wrapped. */
const KNOWN_MODULES = new Set(
  `assert async_hooks buffer child_process cluster console constants crypto diagnostics_channel
  domain events fs http http2 https module net os path perf_hooks process punycode querystring
  readline stream string_decoder sys timers tls tty url util v8 vm worker_threads zlib`.split(
    /\s+/,
  ),
);
const MANIFEST = "package.json";

const getBuiltinModule = process.getBuiltinModule.bind(process);
const wrappedModules = new Set<string>();

/** A call into any other module of Node, such as `node:sqlite`, is a gap. */
function watchBuiltin(specifier: string): void {
  const name = specifier.replace(/^node:/, "");
  if (KNOWN_MODULES.has(name.replace(/\/.*/, "")) || wrappedModules.has(name)) return;
  wrappedModules.add(name);
  const exports = getBuiltinModule(`node:${name}`) ?? {};
  const spy = gap(`uses node:${name}`);
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(exports))) {
    if (typeof value !== "function") continue;
    wrapMethods(value as object, spy);
    wrap(exports, key, spy);
  }
  Module.syncBuiltinESMExports();
}

/** The places of a package.json for a file, nearest first. */
function manifestsAbove(file: string): string[] {
  const folder = dirname(file);
  return folder === file ? [] : [join(folder, MANIFEST), ...manifestsAbove(folder)];
}

/** The package.json that speaks for a file, and the nearer places where there is none. */
function noteScope(observer: Observer, file: string): void {
  for (const manifest of manifestsAbove(file)) {
    observer.note("open", manifest);
    if (existsSync(manifest)) return;
  }
}

function nameOfScope(file: string): unknown {
  const manifest = manifestsAbove(file).find((path) => existsSync(path));
  try {
    return ownValue(JSON.parse(readFileSync(manifest ?? "", "utf8")), "name");
  } catch {
    return undefined;
  }
}

function noteImport(observer: Observer, specifier: string, importer: string | undefined): void {
  if (Module.isBuiltin(specifier)) {
    watchBuiltin(specifier);
    return;
  }
  if (importer === undefined || isInstalled(importer)) return;
  const name = /^(?:@[^/]+\/)?[^./\\#][^/\\:]*(?=\/|$)/.exec(specifier)?.[0];
  if (specifier.startsWith("#") || (name !== undefined && name === nameOfScope(importer))) {
    noteScope(observer, importer);
  } else if (name !== undefined) {
    // A package of the workspace is a link into the repository.
    const places = manifestsAbove(importer).map((one) => join(one, "../node_modules", name));
    const installed = places.find((folder) => existsSync(folder));
    if (installed !== undefined) observer.note("open", join(installed, MANIFEST));
  } else {
    const file = resolve(dirname(importer), fileOf(specifier) ?? specifier);
    for (const ending of ["", ".js", ".json"]) observer.note("probe", file + ending);
    if (!isScript(file)) observer.note("open", join(file, MANIFEST));
    for (const index of isScript(file) ? [] : ["index.js", "index.json"])
      observer.note("probe", join(file, index));
  }
}

/**
 * For a file that is being read. Before Node 22.15 nothing tells of an `import`, so the text of a
 * module has to. One that no relative path has led to may have come by `imports` or `exports`.
 */
export function noteIfModule(observer: Observer, file: string): void {
  if (!/\.(?:[cm]?[jt]s|json)$/.test(file) || isInstalled(file) || !isCalledByLoader()) return;
  if (!file.endsWith(MANIFEST) && !observer.has("probe", file)) noteScope(observer, file);
  if (!isScript(file)) return;
  const text = textOf(file);
  for (const specifier of specifiersIn(text)) noteImport(observer, specifier, file);
  if (text.includes("import.meta.resolve")) noteScope(observer, file);
}

function fileOf(url = ""): string | undefined {
  return url.startsWith("file:") ? fileURLToPath(url) : undefined;
}

/** Each function of a native module, and each method of its classes, tells when it is called. */
function watchNative(module: { exports: unknown }): void {
  const spy = gap("calls a native module");
  const { exports } = module;
  if (typeof exports === "function") module.exports = spied(exports, spy);
  if (!isTable(exports)) return;
  const properties = Object.getOwnPropertyDescriptors(exports);
  for (const property of Object.values<PropertyDescriptor>(properties)) {
    const value: unknown = property.value;
    if (typeof value !== "function") continue;
    wrapMethods(value, spy);
    property.value = spied(value, spy);
  }
  module.exports = Object.create(Object.getPrototypeOf(exports) as object, properties);
}

export function watchModules(): void {
  const dlopen = process.dlopen.bind(process);
  process.dlopen = (module, ...rest): void => {
    dlopen(module, ...rest);
    if (currentObserver.getStore()) watchNative(module as { exports: unknown });
  };
  const required = ([specifier, parent]: unknown[]): void => {
    const importer = (parent as { filename?: string | null } | null | undefined)?.filename;
    report((observer) => {
      noteImport(observer, String(specifier), importer ?? undefined);
    });
  };
  wrap(Module, "_load", required);
  wrap(Module, "_resolveFilename", required);
  wrap(process, "getBuiltinModule", required);

  type Next = (name: string, context: object) => unknown;
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  registerHooks?.({
    resolve(specifier: string, context: { parentURL?: string }, next: Next) {
      required([specifier, { filename: fileOf(context.parentURL) }]);
      const resolved = next(specifier, context) as { url: string };
      const file = fileOf(resolved.url);
      report((observer) => {
        if (file !== undefined) observer.note("open", file);
      });
      return resolved;
    },
  });
}
