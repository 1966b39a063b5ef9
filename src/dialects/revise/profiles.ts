import { versionParts } from "../../config/versions.js";

/** Where the versions of revise-static-content differ. */
export interface Profile {
  /** Whether `{{ key }}` means `{{key}}`. */
  readonly trimsKeys: boolean;
  readonly pathIsTemplate: boolean;
  readonly hasIgnore: boolean;
}

const V0_1: Profile = { trimsKeys: false, pathIsTemplate: false, hasIgnore: false };
const V0_2: Profile = { trimsKeys: true, pathIsTemplate: true, hasIgnore: true };

/** For a version or a range. With no number in it, 0.1.1 is meant. */
export function profileOf(version: string | number | undefined): Profile {
  const [major = 0, minor = 0] = versionParts(version);
  return major > 0 || minor >= 2 ? V0_2 : V0_1;
}
