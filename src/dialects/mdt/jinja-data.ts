// Each render copies its data into WebAssembly, so a template is given only what it can reach.
import { isTable, type Table } from "../../formats/data/values.js";
import { remember } from "../../text/memo.js";

/** A name with the keys that follow it, and the bracket that makes the last of them a method. */
const CHAIN = /([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)(\s*\(|[^\0-\x7F])?/g;

/** The variables, less the keys that the text cannot reach. Any bare mention keeps a value whole. */
export function reachableData(text: string, variables: Table): Table {
  const chains = Array.from(text.matchAll(CHAIN), ([, chain = "", cut]) =>
    chain.split(".").slice(0, cut ? -1 : undefined),
  );
  const pruned = Object.entries(variables).map(([name, value]) => {
    const own = chains.filter(([first]) => first === name).map((chain) => chain.slice(1));
    return [name, own.length > 0 ? prune(value, own) : value];
  });
  return Object.fromEntries(pruned) as Table;
}

function prune(value: unknown, chains: readonly (readonly string[])[]): unknown {
  if (!isTable(value)) return value;
  const byKey = new Map<string, string[][]>();
  for (const [key, ...rest] of chains) {
    if (key === undefined) return value;
    remember(byKey, key, () => []).push(rest);
  }
  const present = [...byKey].filter(([key]) => Object.hasOwn(value, key));
  return Object.fromEntries(present.map(([key, rest]) => [key, prune(value[key], rest)]));
}
