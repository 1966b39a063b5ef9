// Runs on `npm install` in a checkout, on `npm pack`, and when a project installs us from git.
// It prints nothing: pre-commit reads the output of `npm pack` as a file name.
import husky from "husky";

await import("./build.js");
husky();
