import { describePlace, Problem } from "./diagnostic.js";
import { placeOf, type LocatedBlock } from "./document.js";
import { LIMITS } from "./limits.js";

/** The same problem wherever the cycle was entered, so that it is reported once. */
export function cycleProblem(members: readonly LocatedBlock[]): Problem {
  const places = members.map(placeOf);
  const names = places.map(describePlace);
  const first = names.indexOf(names.reduce((least, name) => (name < least ? name : least)));
  const chain = [...names.slice(first), ...names.slice(0, first + 1)];
  return new Problem({
    code: "cycle",
    message: `these blocks include each other: ${chain.join(" -> ")}`,
    remedy: "Remove one of them, or include a section that does not hold the next.",
    place: places[first],
  });
}

export function tooDeep(): Problem {
  return new Problem({
    code: "too-deep",
    message: `includes are nested over the limit of ${LIMITS.includeDepth} levels`,
    remedy: "Include the innermost text directly.",
  });
}
