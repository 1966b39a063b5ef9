import { createJiti } from "jiti";

const jiti = createJiti(import.meta.url);

/** A module of src/, for the few tests of functions that the package does not export. */
export function importSource(name) {
  return jiti.import(`../../src/${name}.ts`);
}
