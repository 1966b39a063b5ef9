import type { Table } from "../../../formats/data/values.js";
import type { Output, RuleCall } from "../call.js";
import { badge, ciBadge, licenceBadge, npmBadge } from "../generators/badges.js";
import { findLicenceFile, type Licence } from "../generators/licence.js";
import { licenceOf, repositoryOf, textAt } from "../generators/package-fields.js";
import { forEitherReading } from "../licence-readings.js";
import { missingMetadata, readManifest } from "../metadata.js";
import { Options } from "../options.js";
import type { Profile } from "../profiles.js";

export async function badges(call: RuleCall): Promise<Output> {
  const { context, setup } = call;
  const { profile } = setup;
  const options = new Options(call.argument);
  const manifest = await readManifest(call);
  const packages =
    (profile.earliest ? undefined : options.texts("npm")) ?? published(manifest, profile);
  const repository = profile.legacy ? undefined : repositoryOf(manifest);
  const declared = licenceOf(manifest);
  const needsFile = !profile.legacy && (profile.badgeNeedsLicenceFile || declared === undefined);
  const file = needsFile ? await findLicenceFile(context, setup.folder) : undefined;
  const before = packages.map((name) =>
    npmBadge(`NPM Package${profile.earliest ? "" : ` ${name}`}`, name),
  );
  const after = [
    repository && (await ciBadge(context, setup.folder, repository)),
    ...Object.entries(options.table("custom") ?? {}).map(([label, given]) => {
      const custom = new Options(given);
      return badge(label, custom.requiredText("image"), custom.requiredText("link"));
    }),
  ];
  const write = (inFile?: Licence): string | undefined =>
    [...before, licenceLine(manifest, profile, inFile), ...after].filter(Boolean).join("\n") ||
    undefined;
  const lines = file ? await forEitherReading(file, declared, write) : write();
  if (lines !== undefined) return [lines];
  throw missingMetadata(
    "there is no badge to show",
    "Add a licence, give the tag `npm` or `custom` badges, or remove it.",
  );
}

/** The package's own name, if this version takes it to be on npm. */
function published(manifest: Table, profile: Profile): string[] {
  const name = textAt(manifest, "name");
  if (name === undefined) return [];
  const isPrivate = manifest.private === true;
  const hasPublicAccess = textAt(manifest, "publishConfig", "access") === "public";
  const verdicts = {
    "declared-public": !isPrivate && hasPublicAccess,
    "unscoped-or-public": !name.startsWith("@") || hasPublicAccess,
    "not-private": !isPrivate,
  };
  return verdicts[profile.npmBadge] ? [name] : [];
}

function licenceLine(manifest: Table, profile: Profile, inFile?: Licence): string | undefined {
  const id = licenceOf(manifest) ?? inFile?.id;
  if (id === undefined) return undefined;
  const url = profile.badgeNeedsLicenceFile ? inFile?.url : `https://opensource.org/licenses/${id}`;
  return url && licenceBadge(id, profile.doublesHyphens ? id.replaceAll("-", "--") : id, url);
}
