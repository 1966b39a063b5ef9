// Set by scripts/build.js.
declare const PACKAGE_VERSION: string;
declare const BUILD_ID: string;
