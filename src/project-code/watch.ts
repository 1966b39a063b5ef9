// Watches the project's JavaScript. Node's functions are wrapped once, and outside a watch do as
// before. A function of `fs` that is not known here counts as a gap in the record.
import { isUtf8 } from "node:buffer";
import childProcess from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import fs from "node:fs";
import Module from "node:module";
import net from "node:net";
import { fileURLToPath } from "node:url";
import threads from "node:worker_threads";
import { ownValue } from "../formats/data/values.js";
import { once } from "../text/memo.js";
import type { Access, Observer } from "./observer.js";
import { currentObserver, gap, report, wrap, type Spy } from "./spies.js";
import { noteIfModule, watchModules } from "./watch-modules.js";

/** Each also stands for its forms that are synchronous or give a promise. */
const READERS: Readonly<Partial<Record<string, Access>>> = {
  readFile: "open",
  open: "open",
  openAsBlob: "open",
  copyFile: "open",
  stat: "stat",
  lstat: "stat",
  readlink: "stat",
  access: "probe",
  exists: "probe",
  realpath: "probe",
  mkdir: "probe",
  readdir: "list",
  opendir: "list",
  writeFile: "write",
};
/** These take a descriptor, only write, or go through one of the above. */
const HARMLESS =
  /^(?:[A-Z_].*|f(?:stat|sync|datasync|truncate)|[fl]?(?:chmod|chown|utimes)|(?:read|write)v?|close|appendFile|truncate|mkdtemp\w*|rm|rmdir|unlink|statfs|create(?:Read|Write)Stream)$/;

/** Runs `task`, and tells `observer` of all that it reads, then and later. */
export function watching<T>(observer: Observer, task: () => T): T {
  // Their own ways to read files pass none of Node's functions.
  if ("bun" in process.versions || "deno" in process.versions) {
    observer.reads.gap ??= "runs outside Node, where it cannot be watched,";
    return task();
  }
  install();
  return currentObserver.run(observer, task);
}

/** Undefined for a descriptor, whose file was noted when it was opened. */
function pathOf(target: unknown): string | undefined {
  if (typeof target === "string") return target;
  if (ArrayBuffer.isView(target)) {
    const bytes = Buffer.from(target.buffer, target.byteOffset, target.byteLength);
    if (!isUtf8(bytes)) throw new Error("the name is not UTF-8");
    return bytes.toString();
  }
  const href: unknown = Reflect.get(Object(target) as object, "href");
  return typeof href === "string" ? fileURLToPath(href) : undefined;
}

function noting(usual: Access): Spy {
  return ([target, options]) => {
    report((observer) => {
      const path = pathOf(target);
      if (path === undefined) return;
      const isDeep = usual === "list" && Boolean(ownValue(options, "recursive"));
      const overwrites =
        usual === "open" && typeof options === "string" && /^[wa]x?$/.test(options);
      const appends = usual === "write" && String(ownValue(options, "flag")).startsWith("a");
      if (appends || (overwrites && options.startsWith("a"))) return;
      observer.note(isDeep ? "walk" : overwrites ? "write" : usual, path);
      if (usual === "open") noteIfModule(observer, path);
    });
  };
}

/** To move or link a file of the project is to read it under another name. */
const MOVERS = /^(?:rename|link)$/;

function watchFiles(): void {
  for (const realpath of [fs.realpath, fs.realpathSync]) wrap(realpath, "native", noting("probe"));
  for (const owner of [fs, fs.promises]) {
    for (const form of Object.keys(owner).filter((key) => key !== "promises")) {
      const name = form.replace(/Sync$/, "");
      const access = MOVERS.test(name) ? "open" : READERS[name];
      if (access) wrap(owner, form, noting(access));
      else if (!HARMLESS.test(name)) wrap(owner, form, gap(`calls fs.${form}`));
    }
  }
  wrap(process, "loadEnvFile", ([path = ".env"]) => {
    noting("open")([path]);
  });
}

const install = once(() => {
  watchFiles();
  for (const name of ["spawnSync", "execSync", "execFileSync"])
    wrap(childProcess, name, gap("starts a program"));
  wrap(childProcess.ChildProcess.prototype, "spawn", gap("starts a program"));
  wrap(threads, "Worker", gap("starts a thread"));
  wrap(Module, "register", gap("starts a thread"));
  wrap(process, "binding", gap("calls into Node's internals"));
  wrap(net.Socket.prototype, "connect", gap("uses the network"));
  // These may use a connection that is open already.
  wrap(globalThis, "fetch", gap("uses the network"));
  subscribe("http.client.request.start", () => {
    gap("uses the network")([]);
  });
  watchModules();
  Module.syncBuiltinESMExports();
});
