export const IGNORE_FILE = ".embedmeignore";
