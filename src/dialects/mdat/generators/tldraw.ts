// A tldraw sketch as a light and a dark image, named after a hash of their source.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import type { RenderContext } from "../../../core/block.js";
import { Problem } from "../../../core/diagnostic.js";
import { MissingFile } from "../../../core/files.js";
import { folderOf, inFolder } from "../../../text/paths.js";
import type { MissingFiles } from "../../missing-files.js";
import { drawSketch, type Drawings } from "./tldraw-cli.js";

export interface Picture {
  readonly alt: string;
  /** Where the images go. */
  readonly folder: string;
}

interface Images extends Picture {
  readonly stem: string;
  readonly hash: string;
}

const ENDING = /-([\da-f]{8})-(?:light|dark)\.svg/;
const WHOLE_ENDING = new RegExp(`^${ENDING.source}$`);

export async function localSketch(
  context: RenderContext,
  path: string,
  picture: Picture,
): Promise<string> {
  const sketch = await context.readBytes(path);
  if (!sketch) throw new MissingFile(path);
  const images = { ...picture, stem: posix.parse(path).name, hash: hashOf(sketch) };
  await requireImages(context, images, () => drawSketch(context, sketch));
  return markup(context, images);
}

/**
 * Only a drawing tells the hash of a remote sketch, so a run that makes no files takes it from
 * the body. Undefined if there is none to be had.
 */
export async function remoteSketch(
  context: RenderContext,
  address: string,
  picture: Picture,
): Promise<string | undefined> {
  const url = sketchUrl(address);
  const drawings = context.mode.makesFiles ? await drawIfReachable(context, url) : undefined;
  if (context.mode.makesFiles && !drawings) return undefined;
  const hash = drawings ? hashOf(drawings[0]) : ENDING.exec(context.body())?.[1];
  const images = { ...picture, stem: posix.parse(url.pathname).name, hash: hash ?? "*" };
  await requireImages(context, images, async () => drawings ?? drawSketch(context, url));
  return hash && markup(context, images);
}

/** The tool opens the address in a browser, where we cannot check where it leads. */
function sketchUrl(address: string): URL {
  if (/^https:\/\/(?:www\.)?tldraw\.com\/\w/.test(address)) return new URL(address);
  throw new Problem({
    code: "forbidden-url",
    message: `${address} is not a sketch on tldraw.com`,
    remedy: "Give an address that starts with https://www.tldraw.com/, or a .tldr file.",
  });
}

function drawIfReachable(context: RenderContext, url: URL): Promise<Drawings | undefined> {
  const draw = (): Promise<Drawings | undefined> =>
    drawSketch(context, url).catch((error: unknown) => {
      if (!(error instanceof Problem) || error.finding.code !== "command-failed") throw error;
      context.warn({ ...error.finding, message: `${error.message}, so the block keeps its text` });
      return undefined;
    });
  return context.outside({ kind: "remote", url: url.href }, draw, undefined);
}

function hashOf(bytes: Buffer): string {
  return createHash("sha1").update(bytes).digest("hex").slice(0, 8);
}

function pathOf({ folder, stem, hash }: Images, theme: "light" | "dark"): string {
  return inFolder(folder, `${stem}-${hash}-${theme}.svg`);
}

async function requireImages(
  context: RenderContext,
  images: Images,
  make: () => Promise<Drawings>,
): Promise<void> {
  const paths = [pathOf(images, "light"), pathOf(images, "dark")];
  const found = [];
  for (const path of paths) found.push(await context.readBytes(path, { ignoredToo: true }));
  if (!found.includes(undefined)) return;
  const start = inFolder(images.folder, images.stem);
  const supersedes = (path: string): boolean =>
    path.startsWith(start) && WHOLE_ENDING.test(path.slice(start.length));
  const missing: MissingFiles = {
    code: "missing-companion",
    message: `this block lacks ${paths.join(" and ")}`,
    remedy: "Run `docs-staged update`, and `git add` the files that it makes.",
    paths,
    make,
    supersedes,
  };
  context.warn(missing, "blocker");
}

function markup(context: RenderContext, images: Images): string {
  const addressOf = (theme: "light" | "dark"): string =>
    posix
      .relative(`/${folderOf(context.path)}`, `/${pathOf(images, theme)}`)
      .replace(/[\s"#%&,<>?]/g, encodeURIComponent);
  const alt = images.alt.replace(/["<\n]/g, (character) => `&#${character.charCodeAt(0)};`);
  return [
    "<picture>",
    `  <source media="(prefers-color-scheme: dark)" srcset="${addressOf("dark")}">`,
    `  <source media="(prefers-color-scheme: light)" srcset="${addressOf("light")}">`,
    `  <img alt="${alt}" src="${addressOf("light")}">`,
    "</picture>",
  ].join("\n");
}
