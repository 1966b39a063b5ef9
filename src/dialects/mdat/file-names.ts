// In each list, the first that a folder has is the one that counts.
import { rcNames, withExtensions } from "../../config/file-names.js";

export const MDAT_CONFIGS = [
  ...rcNames(".mdatrc"),
  ...rcNames(".config/mdatrc"),
  ...withExtensions("mdat.config", "js ts cjs mjs"),
];
export const REMARK_CONFIGS = rcNames(".remarkrc");
