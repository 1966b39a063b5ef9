import { resolvePath } from "../../../core/files.js";
import { folderOf } from "../../../text/paths.js";
import { pathIn, type Output, type RuleCall } from "../call.js";
import { localSketch, remoteSketch } from "../generators/tldraw.js";
import { Options } from "../options.js";

export async function tldraw(call: RuleCall): Promise<Output> {
  const { context, setup } = call;
  const options = new Options(call.argument);
  const src = options.requiredText("src");
  const dest = options.text("dest");
  const folder =
    dest === undefined && setup.profile.legacy
      ? pathIn(call, setup.settings.assetsPath ?? "assets")
      : resolvePath(dest ?? "assets", folderOf(context.path), setup.folder);
  const picture = { folder, alt: options.text("alt") ?? "tldraw diagram" };
  const markup = /^[a-z]+:\/\//i.test(src)
    ? await remoteSketch(context, src, picture)
    : await localSketch(context, pathIn(call, src), picture);
  return markup === undefined ? undefined : [markup];
}
