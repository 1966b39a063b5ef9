// Compiles the files that it is given, for src/cli/main.ts. It changes V8's flags, so it runs alone.
import fs from "node:fs";
import v8 from "node:v8";
import { Script } from "node:vm";

for (const filename of process.argv.slice(2)) {
  // Every function is compiled now. V8 takes bytecode only under the flags that it was stored with.
  v8.setFlagsFromString("--no-lazy");
  const code = fs.readFileSync(filename);
  const script = new Script(code.toString(), { filename });
  v8.setFlagsFromString("--lazy");
  fs.writeFileSync(
    `${filename}.${process.version}-${process.arch}`,
    Buffer.concat([code, script.createCachedData()]),
  );
}
