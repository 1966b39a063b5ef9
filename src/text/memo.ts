/** The value stored under `key`, made and stored first if there is none. */
export function remember<K, V>(store: Map<K, V>, key: K, make: () => V): V {
  if (!store.has(key)) store.set(key, make());
  return store.get(key) as V;
}

/** A function that calls `make` at most once. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** For work on a text that many blocks read in turn. Only the latest few results are kept. */
export function forRecentTexts<T>(work: (text: string) => T, count = 16): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (!results.has(text) && results.size === count) results.clear();
    return remember(results, text, () => work(text));
  };
}
