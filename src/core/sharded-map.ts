import { remember } from "../text/memo.js";

type Shard = Map<string, readonly string[]>;

const SHARDS = 256;

function shardOf(key: string): number {
  let hash = 0;
  for (let at = 0; at < key.length; at++) hash = (Math.imul(hash, 31) + key.charCodeAt(at)) >>> 0;
  return hash % SHARDS;
}

/**
 * Lists of strings by key, stored as one line of JSON for each shard of the keys. A look-up parses
 * one line, and a change prints one, and the rest stays text.
 */
export class ShardedMap {
  private readonly parsed = new Map<number, Shard>();

  constructor(readonly lines: readonly string[] = Array<string>(SHARDS).fill("[]")) {}

  get(key: string): readonly string[] | undefined {
    return this.shard(shardOf(key)).get(key);
  }

  /** A copy with new lists for some keys. Undefined removes a key. */
  with(changes: ReadonlyMap<string, readonly string[] | undefined>): ShardedMap {
    const changed = new Map<number, Shard>();
    for (const [key, list] of changes) {
      const index = shardOf(key);
      const shard = remember(changed, index, () => new Map(this.shard(index)));
      if (list) shard.set(key, list);
      else shard.delete(key);
    }
    const lines = [...this.lines];
    for (const [index, shard] of changed) lines[index] = JSON.stringify([...shard]);
    return new ShardedMap(lines);
  }

  private shard(index: number): Shard {
    return remember(
      this.parsed,
      index,
      () => new Map(JSON.parse(this.lines[index] ?? "[]") as [string, string[]][]),
    );
  }
}
