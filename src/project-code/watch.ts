// Watches the project's JavaScript. Node's functions are wrapped once, and outside a watch do as before.
import { AsyncLocalStorage } from "node:async_hooks";
import childProcess from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import fs from "node:fs";
import Module from "node:module";
import net from "node:net";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import threads from "node:worker_threads";
import { isTable, ownValue } from "../formats/data/values.js";
import { once } from "../text/memo.js";
import { isPackageLoading } from "./call-stack.js";
import { isInstalled, Observer, type Access } from "./observer.js";

type Spy = (args: unknown[]) => void;

const current = new AsyncLocalStorage<Observer | undefined>();

/** Each also stands for its forms that are synchronous or give a promise. */
const FS_FUNCTIONS: Readonly<Record<string, Access>> = {
  ...{ readFile: "open", open: "open", openAsBlob: "open", copyFile: "open" },
  ...{ stat: "stat", lstat: "stat", readlink: "stat" },
  ...{ access: "probe", exists: "probe", realpath: "probe" },
  ...{ readdir: "list", opendir: "list", writeFile: "write", mkdir: "probe" },
};
/** These reach the disk or the network without passing anything that is wrapped. */
const UNWATCHABLE_MODULE = /^(?:node:)?(?:wasi|dgram|dns|dns\/promises)$|^node:sqlite$/;

/** Runs `task`, and tells `observer` of all that it reads, then and later. */
export function watching<T>(observer: Observer, task: () => T): T {
  install();
  return current.run(observer, task);
}

/** For our own code, where a script calls it. */
export function unwatched<T>(task: () => T): T {
  return current.run(undefined, task);
}

function report(tell: (observer: Observer) => void): void {
  const observer = current.getStore();
  if (!observer) return;
  unwatched(() => {
    try {
      tell(observer);
    } catch {
      observer.reads.gap ??= "reads something that cannot be examined";
    }
  });
}

function spied<T extends object>(original: T, spy: Spy): T {
  const proxy: T = new Proxy(original, {
    apply(target, self, args: unknown[]): unknown {
      spy(args);
      return Reflect.apply(target as () => unknown, self, args);
    },
    construct(target, args: unknown[], made): object {
      spy(args);
      const type = target as new () => object;
      return Reflect.construct(type, args, made === proxy ? type : made) as object;
    },
  });
  return proxy;
}

function wrap(owner: object, name: string, spy: Spy): void {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original === "function") Reflect.set(owner, name, spied(original, spy));
}

function gap(what: string): Spy {
  return () => {
    report(({ reads }) => {
      if (reads.gap === undefined && !isPackageLoading()) reads.gap = what;
    });
  };
}

function noting(usual: Access): Spy {
  return ([target, options]) => {
    report((observer) => {
      const path = target instanceof URL ? fileURLToPath(target) : target;
      if (typeof path !== "string" && !Buffer.isBuffer(path)) return;
      const isDeep = usual === "list" && ownValue(options, "recursive") === true;
      const overwrites =
        usual === "open" && typeof options === "string" && /^[wa]x?$/.test(options);
      if (overwrites && options.startsWith("a")) return;
      observer.note(isDeep ? "walk" : overwrites ? "write" : usual, path.toString());
    });
  };
}

function noteImport(specifier: string, importer: string | undefined): void {
  if (UNWATCHABLE_MODULE.test(specifier)) gap(`uses ${specifier}`)([]);
  if (!/^\.{0,2}\//.test(specifier) || importer === undefined || isInstalled(importer)) return;
  // Node looks for a module without `fs`, so a missing one would go unseen.
  const file = resolve(dirname(importer), specifier);
  report((observer) => {
    for (const ending of ["", ".js", ".json"]) observer.note("probe", file + ending);
  });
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
    const methods = Object.getOwnPropertyDescriptors((value.prototype as object | undefined) ?? {});
    for (const [name, method] of Object.entries(methods))
      if (name !== "constructor" && method.writable) wrap(value.prototype as object, name, spy);
    property.value = spied(value, spy);
  }
  module.exports = Object.create(Object.getPrototypeOf(exports) as object, properties);
}

const install = once(() => {
  for (const [name, access] of Object.entries(FS_FUNCTIONS)) {
    for (const owner of [fs, fs.promises])
      for (const form of [name, `${name}Sync`]) wrap(owner, form, noting(access));
  }
  for (const owner of [fs, fs.promises])
    for (const name of ["glob", "globSync", "cp", "cpSync"])
      wrap(owner, name, gap(`calls fs.${name}`));
  for (const name of ["spawnSync", "execSync", "execFileSync"])
    wrap(childProcess, name, gap("starts a program"));
  wrap(childProcess.ChildProcess.prototype, "spawn", gap("starts a program"));
  wrap(threads, "Worker", gap("starts a thread"));
  wrap(net.Socket.prototype, "connect", gap("uses the network"));
  // These may use a connection that is open already.
  wrap(globalThis, "fetch", gap("uses the network"));
  subscribe("http.client.request.start", () => {
    gap("uses the network")([]);
  });
  wrap(process, "loadEnvFile", ([path = ".env"]) => {
    noting("open")([path]);
  });

  const dlopen = process.dlopen.bind(process);
  process.dlopen = (module, ...rest): void => {
    dlopen(module, ...rest);
    if (current.getStore()) watchNative(module as { exports: unknown });
  };
  wrap(Module, "_load", ([specifier, parent]) => {
    noteImport(
      String(specifier),
      (parent as { filename?: string } | null | undefined)?.filename ?? undefined,
    );
  });
  watchModules();
  Module.syncBuiltinESMExports();
});

/** Before Node 22.15 there are no such hooks, and ES modules are read through `fs`. */
function watchModules(): void {
  type Next = (name: string, context: object) => unknown;
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  const fileOf = (url = ""): string | undefined =>
    url.startsWith("file:") ? fileURLToPath(url) : undefined;
  registerHooks?.({
    resolve(specifier: string, context: { parentURL?: string }, next: Next) {
      noteImport(fileOf(specifier) ?? specifier, fileOf(context.parentURL));
      const resolved = next(specifier, context) as { url: string };
      noting("open")([fileOf(resolved.url)]);
      return resolved;
    },
  });
}
