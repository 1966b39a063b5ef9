import { posix } from "node:path";
import { image } from "../../../formats/markdown/writing.js";
import { folderOf, nameOf } from "../../../text/paths.js";
import { pathIn, type Output, type RuleCall } from "../call.js";
import { missingMetadata, readManifest, requireField } from "../metadata.js";
import { Options } from "../options.js";

const FOLDERS = ". assets media readme-assets readme-media readme images .github/assets".split(" ");
const STEMS = "banner|cover|demo|header|hero|image|logo|overview|readme|screenshots?|splash";
const IMAGE_NAME = new RegExp(String.raw`^(?:${STEMS})\.(?:png|gif|jpe?g|svg|webp)$`);

export async function banner(call: RuleCall): Promise<Output> {
  const options = new Options(call.argument);
  const src = options.text("src") ?? (call.setup.profile.legacy ? findImage(call) : undefined);
  if (src === undefined) {
    throw missingMetadata("the banner has no image", 'Name one: banner({ src: "banner.png" }).');
  }
  const alt = options.text("alt") ?? `${requireField(await readManifest(call), "name")} banner`;
  return [image(alt, src)];
}

function findImage(call: RuleCall): string | undefined {
  const { folder: base, profile, settings } = call.setup;
  for (const reference of [settings.assetsPath ?? "assets", ...(profile.earliest ? [] : FOLDERS)]) {
    const folder = pathIn(call, reference);
    const found = call.context
      .list(folder)
      .find(
        (path) => IMAGE_NAME.test(nameOf(path)) && (profile.earliest || folderOf(path) === folder),
      );
    if (found !== undefined) return posix.relative(`/${base}`, `/${found}`);
  }
  return undefined;
}
