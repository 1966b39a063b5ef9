// Tells the common licences by a phrase. Release 0.1 filled blocks from this table alone, and those
// must stay in sync, so it does not change: spdx/ covers every other licence.
import type { Licence } from "./licence.js";

interface KnownLicence extends Licence {
  /** Its text has all of these. Letter case and punctuation do not count. */
  readonly phrases: readonly string[];
}

/** A licence comes before any other whose phrases its text also has. */
const KNOWN_LICENCES: readonly KnownLicence[] = [
  {
    id: "MIT",
    url: "https://opensource.org/license/mit/",
    phrases: [
      "permission is hereby granted, free of charge, to any person obtaining a copy of this software",
      "this permission notice",
    ],
  },
  {
    id: "MIT-0",
    url: "https://github.com/aws/mit-0",
    phrases: [
      "permission is hereby granted, free of charge, to any person obtaining a copy of this software",
    ],
  },
  {
    id: "ISC",
    url: "https://www.isc.org/licenses/",
    phrases: ["software for any purpose with or without fee is hereby granted, provided that"],
  },
  {
    id: "0BSD",
    url: "http://landley.net/toybox/license.html",
    phrases: ["software for any purpose with or without fee is hereby granted"],
  },
  {
    id: "BSD-3-Clause",
    url: "https://opensource.org/licenses/BSD-3-Clause",
    phrases: ["redistribution and use in source and binary forms", "endorse or promote"],
  },
  {
    id: "BSD-2-Clause",
    url: "https://opensource.org/licenses/BSD-2-Clause",
    phrases: ["redistribution and use in source and binary forms"],
  },
  {
    id: "Apache-2.0",
    url: "https://www.apache.org/licenses/LICENSE-2.0",
    phrases: ["Apache License, Version 2.0"],
  },
  {
    id: "MPL-2.0",
    url: "https://www.mozilla.org/MPL/2.0/",
    phrases: ["Mozilla Public License Version 2.0"],
  },
  {
    id: "EPL-2.0",
    url: "https://www.eclipse.org/legal/epl-2.0",
    phrases: ["Eclipse Public License - v 2.0"],
  },
  {
    id: "AGPL-3.0-only",
    url: "https://www.gnu.org/licenses/agpl.txt",
    phrases: ["Affero General Public License Version 3, 19 November 2007"],
  },
  {
    id: "LGPL-3.0-only",
    url: "https://www.gnu.org/licenses/lgpl-3.0-standalone.html",
    phrases: ["Lesser General Public License Version 3, 29 June 2007"],
  },
  {
    id: "LGPL-2.1-only",
    url: "https://www.gnu.org/licenses/old-licenses/lgpl-2.1-standalone.html",
    phrases: ["Lesser General Public License Version 2.1, February 1999"],
  },
  {
    id: "GPL-3.0-only",
    url: "https://www.gnu.org/licenses/gpl-3.0-standalone.html",
    phrases: ["General Public License Version 3, 29 June 2007"],
  },
  {
    id: "GPL-2.0-only",
    url: "https://www.gnu.org/licenses/old-licenses/gpl-2.0-standalone.html",
    phrases: ["General Public License Version 2, June 1991"],
  },
  {
    id: "Unlicense",
    url: "https://unlicense.org/",
    phrases: ["free and unencumbered software released into the public domain"],
  },
  {
    id: "CC0-1.0",
    url: "https://creativecommons.org/publicdomain/zero/1.0/legalcode",
    phrases: ["CC0 1.0 Universal"],
  },
  {
    id: "CC-BY-4.0",
    url: "https://creativecommons.org/licenses/by/4.0/legalcode",
    phrases: ["Attribution 4.0 International"],
  },
  {
    id: "CC-BY-SA-4.0",
    url: "https://creativecommons.org/licenses/by-sa/4.0/legalcode",
    phrases: ["Attribution-ShareAlike 4.0 International"],
  },
  {
    id: "CC-BY-NC-4.0",
    url: "https://creativecommons.org/licenses/by-nc/4.0/legalcode",
    phrases: ["Attribution-NonCommercial 4.0 International"],
  },
  {
    id: "CC-BY-NC-SA-4.0",
    url: "https://creativecommons.org/licenses/by-nc-sa/4.0/legalcode",
    phrases: ["Attribution-NonCommercial-ShareAlike 4.0 International"],
  },
  {
    id: "BSL-1.0",
    url: "http://www.boost.org/LICENSE_1_0.txt",
    phrases: ["Boost Software License - Version 1.0"],
  },
  {
    id: "BlueOak-1.0.0",
    url: "https://blueoakcouncil.org/license/1.0.0",
    phrases: ["Blue Oak Model License"],
  },
  {
    id: "Artistic-2.0",
    url: "http://www.perlfoundation.org/artistic_license_2_0",
    phrases: ["The Artistic License 2.0"],
  },
  {
    id: "Zlib",
    url: "http://www.zlib.net/zlib_license.html",
    phrases: ["altered source versions must be plainly marked as such"],
  },
];

/** By the licence's own wording, or else by its address. */
export function identifyByPhrase(text: string): Licence | undefined {
  const words = wordsOf(text);
  return (
    KNOWN_LICENCES.find(({ phrases }) => phrases.every((one) => words.includes(wordsOf(one)))) ??
    KNOWN_LICENCES.find(({ url }) => words.includes(wordsOf(url.replace(/^\w+:|legalcode$/g, ""))))
  );
}

function wordsOf(text: string): string {
  return ` ${text} `.toLowerCase().replace(/[^a-z\d]+/g, " ");
}
