#!/usr/bin/env node
// Starts the command from its bundled chunks. Compiling them takes as long as most commits' work,
// so the build leaves V8's bytecode beside each. Any other version of Node compiles them as usual.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

interface Chunk {
  exports: unknown;
}
type Wrapper = (exports: unknown, load: typeof loadChunk, chunk: Chunk, filename: string) => void;

const chunks = new Map<string, Chunk>();

/** V8 checks only the length of the code, so the file starts with the code that it was made from. */
function bytecodeOf(filename: string, code: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(`${filename}.${process.version}-${process.arch}`);
    return code.equals(stored.subarray(0, code.length)) ? stored.subarray(code.length) : undefined;
  } catch {
    return undefined;
  }
}

function loadChunk(specifier: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a dependency or a part of Node
  if (!specifier.startsWith("./")) return require(specifier);
  let chunk = chunks.get(specifier);
  if (!chunk) {
    chunks.set(specifier, (chunk = { exports: {} }));
    const filename = __dirname + specifier.slice(1);
    const code = readFileSync(filename);
    const script = new Script(code.toString(), {
      filename,
      cachedData: bytecodeOf(filename, code),
    });
    (script.runInThisContext() as Wrapper)(chunk.exports, loadChunk, chunk, filename);
  }
  return chunk.exports;
}

loadChunk("./run.cjs");
