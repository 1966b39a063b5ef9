// The least that any hook written for Node must do: ask git what is staged.
const { execFileSync } = require("node:child_process");

execFileSync("git", ["diff-index", "--cached", "--raw", "-z", "HEAD"]);
