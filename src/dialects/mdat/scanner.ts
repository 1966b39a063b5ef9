import { MANIFEST } from "../../config/file-names.js";
import type { Block, Scan } from "../../core/block.js";
import { toDiagnostic } from "../../core/diagnostic.js";
import { storedSource } from "../../core/files.js";
import { once } from "../../text/memo.js";
import { inFolder, isMarkdown } from "../../text/paths.js";
import { slice, type Source } from "../../text/source.js";
import type { DialectHost, Scanner } from "../dialect.js";
import { orEarlierForm } from "../earlier-form.js";
import { layoutsIn } from "./layout.js";
import { pairTags } from "./pairs.js";
import { Setups, type Setup } from "./setup.js";
import { closingTag, findTags } from "./tags.js";
import { findViolations, isReadme } from "./validation.js";

const loadRenderer = once(() => import("./render.js"));

export function openMdat(host: DialectHost): Scanner {
  const setups = new Setups(host);
  return {
    claims: (path) => isMarkdown(path) && setups.isInUse(path),
    async validate(path, mayHoldTags) {
      if (!mayHoldTags && !setups.isInOwnPackage(path)) return [];
      // A config that does not load requires nothing.
      const setup = await setups.of(path).catch(() => undefined);
      if (!setup || !(mayHoldTags || isReadme(path, setup))) return [];
      const source = await storedSource(host.reader.snapshot, path);
      const pairs = source && pairTags(source, findTags(source.text, setup.settings), setup).pairs;
      return pairs ? findViolations(source, pairs, setup) : [];
    },
    scan: async (source) => scan(source, await setups.of(source.path)),
    // The config of a package further down is reported by its documents, unless they are excluded.
    audit: () =>
      setups.of(inFolder(host.config.folder, MANIFEST)).then(
        () => [],
        (error: unknown) => [toDiagnostic(error)],
      ),
  };
}

function scan(source: Source, setup: Setup): Scan {
  const { rules, settings, unconfigured } = setup;
  const { pairs, diagnostics, advice } = pairTags(source, findTags(source.text, settings), setup);
  const layoutOf = layoutsIn(source.text, pairs);
  const blocks = pairs.map((pair): Block => {
    const { name, open, body, close, tag } = pair;
    return {
      dialect: "mdat",
      name,
      open,
      body,
      close,
      unconfigured,
      order: rules.get(name)?.order,
      missingClose: close.start === close.end ? closingTag(name, settings) : undefined,
      async render(context) {
        const { renderBlock } = await loadRenderer();
        const rendered = await renderBlock(context, setup, tag, layoutOf(pair));
        const { ofRange } = setup;
        if (!rendered || !ofRange?.rules.has(name)) return rendered;
        return orEarlierForm(rendered, slice(source.text, body), () =>
          renderBlock(context, ofRange, tag, layoutOf(pair)),
        );
      },
    };
  });
  return { blocks, diagnostics, advice };
}
