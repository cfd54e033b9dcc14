/** The bytes that live objects and arrays hold. Needs --expose-gc. */
export function usedBytes() {
  // Array buffers are released by the collection after the one that finds them dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
