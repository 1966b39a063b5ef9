// A licence file is read in two ways, and a block is in sync with either.
import type { Fragment } from "./call.js";
import { identifyByPhrase } from "./generators/known-licences.js";
import type { Licence, LicenceFile } from "./generators/licence.js";

/**
 * What `write` makes of a file's licence, or undefined if it can make nothing. mdat's reading is
 * written, so that mdat agrees. But mdat often takes a licence for a near relative, ISC for 0BSD,
 * so the reading by phrase is written where `declared`, the id in package.json, bears it out.
 */
export async function forEitherReading(
  file: LicenceFile,
  declared: string | undefined,
  write: (licence: Licence | undefined) => string | undefined,
): Promise<Fragment | undefined> {
  const { identifyLicence } = await import("./generators/spdx/identify.js");
  const byPhrase = identifyByPhrase(file.text);
  const [mdats, ours] = [write(identifyLicence(file.text)), write(byPhrase)];
  const isBorneOut = byPhrase !== undefined && byPhrase.id === declared;
  const [text, other = ""] = isBorneOut || mdats === undefined ? [ours, mdats] : [mdats, ours];
  return text === undefined ? undefined : { type: "either", text, other };
}
