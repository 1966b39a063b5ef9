import { posix } from "node:path";
import { pathIn, type Output, type RuleCall } from "../call.js";
import { Options } from "../options.js";

export async function code(call: RuleCall): Promise<Output> {
  const { trimsCode, languageHasDot } = call.setup.profile;
  const options = new Options(call.argument);
  const path = pathIn(call, options.requiredText("file"));
  const trims = trimsCode && (options.flag("trim") ?? true);
  const text = await call.context.read(path);
  const lang = posix.extname(path).slice(languageHasDot ? 0 : 1);
  return [{ type: "code", value: trims ? text.trim() : text, lang }];
}
