/** Per vertical line, the sums of u h up from the bottom: the exact stream function of the one-sided divergence. */
export function streamFunctionLines({ velocity: [u] }): number[][] {
  const cells = u.shape[0] - 1;
  return Array.from({ length: cells + 1 }, (_, i) => {
    const line = [0];
    for (let j = 1; j < cells; j++) line.push(line[j - 1] + u.get(i, j) / cells);
    return line;
  });
}

export const largestStreamFunction = (flow) =>
  Math.max(...streamFunctionLines(flow).map((line) => Math.max(...line.map(Math.abs))));
