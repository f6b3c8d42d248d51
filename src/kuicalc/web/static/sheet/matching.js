// Find the rows of a list again, after an undo, a paste or another tab has put others in their place.

/**
 * For each of the `old` rows its index among the `rows`, or undefined if it is gone.
 * A row is known as the same object, else by its content, else by its support's name, and last by where it stands.
 * @param {Table[]} old @param {Table[]} rows
 */
export function newIndices(old, rows) {
  /** @type {(number | undefined)[]} */
  const found = old.map(() => undefined);
  const free = new Set(rows.keys());
  /** @type {((row: Table, index: number) => unknown)[]} */
  const ways = [
    (row) => row,
    (row) => JSON.stringify(row),
    (row) => row.support && `${row.support} ${row.case}`,
    (_, index) => old.length === rows.length && String(index),
  ];
  for (const keyOf of ways) {
    /** @type {Map<unknown, number[]>} */
    const waiting = new Map();
    for (const index of [...free].reverse()) {
      const key = keyOf(rows[index], index);
      if (key && !waiting.get(key)?.push(index)) waiting.set(key, [index]);
    }
    old.forEach((row, index) => {
      found[index] ??= waiting.get(keyOf(row, index))?.pop();
      free.delete(found[index] ?? -1);
    });
  }
  return found;
}
