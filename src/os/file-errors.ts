import { errorCodeOf, messageOf, Problem } from "../core/diagnostic.js";
import { startOfFile } from "../text/source.js";

/** Whether an error of `node:fs` says only that there is no such file. */
export function isAbsence(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"].includes(String(errorCodeOf(error)));
}

export function fileProblem(action: "read" | "write", path: string, error: unknown): Problem {
  // Node's message is "CODE: reason, call 'absolute path'".
  const reason = /^\w+: ([^,]+)/.exec(messageOf(error))?.[1] ?? messageOf(error);
  return new Problem(
    {
      code: action === "read" ? "unreadable" : "unwritable",
      message: `cannot ${action} ${path}: ${reason}`,
      remedy:
        action === "read"
          ? "Make it readable, or exclude it."
          : "Check the permissions of the file and its folder, and the free space. Nothing was written.",
      place: startOfFile(path),
    },
    { cause: error },
  );
}
