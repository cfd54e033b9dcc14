/** How many typed arrays `action` constructs, copies or cuts out. */
export function countArrays(action) {
  let count = 0;
  const shared = Object.getPrototypeOf(Float64Array.prototype);
  const replaced = [
    ...['Float64Array', 'Int32Array', 'Uint32Array', 'Uint8Array'].map((name) => [globalThis, name]),
    ...['slice', 'map', 'filter', 'subarray'].map((name) => [shared, name]),
  ].map(([owner, name]) => [owner, name, owner[name]]);
  const counting = {
    construct(target, parameters) {
      count++;
      return Reflect.construct(target, parameters);
    },
    apply(target, self, parameters) {
      count++;
      return Reflect.apply(target, self, parameters);
    },
  };
  for (const [owner, name, original] of replaced) owner[name] = new Proxy(original, counting);
  try {
    action();
  } finally {
    for (const [owner, name, original] of replaced) owner[name] = original;
  }
  return count;
}
