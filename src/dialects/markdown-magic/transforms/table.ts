import type { Call, Output } from "../call.js";
import type { BuiltInName } from "../profiles.js";
import { file } from "./file.js";

/** All but FILE are loaded when a tag asks for them. */
export const BUILT_INS: Readonly<Record<BuiltInName, (call: Call) => Promise<Output>>> = {
  FILE: file,
  CODE: async (call) => (await import("./code.js")).code(call),
  REMOTE: async (call) => (await import("./remote.js")).remote(call),
  TOC: contents,
  sectionToc: (call) => contents({ ...call, options: { ...call.options, sub: true } }),
  fileTree: async (call) => (await import("./file-tree.js")).fileTree(call),
  install: async (call) => (await import("./install.js")).install(call),
  wordCount: async (call) => (await import("./word-count.js")).wordCount(call),
};

async function contents(call: Call): Promise<Output> {
  switch (call.profile.tocRules) {
    case "earliest":
      return (await import("./earliest-toc.js")).earliestToc(call);
    case "classic":
      return (await import("./classic-toc.js")).classicToc(call);
    case "modern":
      return (await import("./toc.js")).toc(call);
  }
}
