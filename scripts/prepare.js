// Runs on `npm install` in a checkout, on `npm pack`, and when a project installs us from git.
// It prints nothing: pre-commit reads the output of `npm pack` as a file name.
import husky from "husky";

await import("./build.js");

// pre-commit may install us in the middle of a commit, and git then points at the user's repository.
if (process.env.GIT_DIR === undefined && process.env.GIT_INDEX_FILE === undefined) husky();
