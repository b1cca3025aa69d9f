function withResolvers() {
  const resolvers = {};
  const promise = new Promise((resolve, reject) => Object.assign(resolvers, { resolve, reject }));
  return { promise, ...resolvers };
}

async function fromAsync(
  source: AsyncIterable<unknown> | ArrayLike<unknown>,
  map: (item: unknown, index: number) => unknown = (item) => item,
  self?: unknown,
) {
  const items: unknown[] = [];
  const iterable = Symbol.asyncIterator in Object(source) ? source : Array.from(source as []);
  for await (const item of iterable as AsyncIterable<unknown>) {
    items.push(await map.call(self, item, items.length));
  }
  return items;
}

/** Adds the two standard functions that dax calls and Node 20 lacks. */
export function fillInForDax(): void {
  for (const [owner, name, value] of [
    [Promise, 'withResolvers', withResolvers],
    [Array, 'fromAsync', fromAsync],
  ] as const) {
    if (name in owner) continue;
    Object.defineProperty(owner, name, { value, writable: true, configurable: true });
  }
}
