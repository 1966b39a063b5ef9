import path from "node:path";
import { CHECKOUT } from "./project.js";

/** The path of something in a package of test/tools. */
export function tool(...parts) {
  return path.join(CHECKOUT, "test", "tools", "node_modules", ...parts);
}
