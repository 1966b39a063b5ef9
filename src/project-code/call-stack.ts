import { dirname } from "node:path";
import { isInstalled } from "./observer.js";

/** Whether the caller is an installed package's top-level code, and not something that the project called. */
export function isPackageLoading(): boolean {
  const calls = callSites().filter((site) => !/^(?:node:|$)/.test(site.getFileName() ?? ""));
  // The first calls are our own, on the way here.
  const ours = (site: NodeJS.CallSite): boolean => site.getFileName() === calls[0]?.getFileName();
  for (const site of calls.filter((one) => !ours(one))) {
    if (!isInstalled(site.getFileName() ?? "")) return false;
    const startsWithFile =
      site.getEnclosingLineNumber() === 1 && site.getEnclosingColumnNumber() === 1;
    if (startsWithFile && !site.getFunctionName()) return true;
  }
  return false;
}

/** Whether the caller is Node's loader of modules, or jiti. */
export function isCalledByLoader(): boolean {
  const files = callSites().map((site) => site.getFileName() ?? "");
  // Our own calls, on the way here, may be in several chunks.
  const ours = dirname(files[0] ?? "");
  const caller = files.find(
    (file) => dirname(file) !== ours && !/^node:(?!.*modules\/)|^$/.test(file),
  );
  return /^node:|[\\/]node_modules[\\/]jiti[\\/]/.test(caller ?? "");
}

function callSites(): NodeJS.CallSite[] {
  const former = {
    prepareStackTrace: Reflect.get(Error, "prepareStackTrace") as unknown,
    stackTraceLimit: Error.stackTraceLimit,
  };
  Error.stackTraceLimit = Infinity;
  Error.prepareStackTrace = (_error, sites) => sites;
  const sites = new Error().stack as unknown as NodeJS.CallSite[];
  Object.assign(Error, former);
  return sites;
}
