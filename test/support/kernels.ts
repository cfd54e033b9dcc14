/** Rebuilds stale kernels, so that vitest can also be run directly. */
export default async function setup() {
  await import('../../tools/build-kernels.mjs');
}
