/** A storage in memory, with its `items` and the keys of its `writes` open to view. */
export function memoryStorage(entries = {}) {
  const items = new Map(Object.entries(entries));
  const writes = [];
  return {
    items,
    writes,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void (items.set(key, value), writes.push(key)),
    removeItem: (key) => void items.delete(key),
  };
}
