/** Steps a flow on a uniform grid until the L2 norm of ∂u/∂t is within `tolerance`. Infinity if `limit` steps do not. */
export function stepsToSteady(flow, { dt, tolerance, limit }) {
  const volume = flow.domain.axes.reduce((product, { spacing }) => product * spacing, 1);
  const old = flow.velocity.map(({ data }) => data.slice());
  for (let steps = 1; steps <= limit; steps++) {
    flow.step(dt);
    let squares = 0;
    for (const [c, { data }] of flow.velocity.entries()) {
      for (let n = 0; n < data.length; n++) squares += (data[n] - old[c][n]) ** 2;
      old[c].set(data);
    }
    if (Math.sqrt(squares * volume) / dt <= tolerance) return steps;
  }
  return Infinity;
}
