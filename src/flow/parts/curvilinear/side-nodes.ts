// The values on the sides that the second-order methods take from the interior.
import { centralAt } from './lines.js';
import { dotAt, type NodalFlow } from './nodal-flow.js';

/** A node, as part of one side. */
export interface SideNode {
  readonly node: number;
  /** The direction that crosses the side, and the step of the flat index that leads into the fluid. */
  readonly dim: number;
  readonly inward: number;
  /** On a free-slip side, the unit normal. */
  readonly normal: readonly number[] | undefined;
}

export interface SideNodes {
  /** Where the velocity is not prescribed. A node comes once for each of its sides, and free slip comes last. */
  readonly free: readonly SideNode[];
  /** Where the pressure is not prescribed, on one side only. */
  readonly faces: readonly SideNode[];
  /** The same on edges and then corners, with two steps that lead to nodes on fewer sides. */
  readonly edges: readonly { readonly node: number; readonly steps: readonly number[] }[];
}

export function sideNodes({ sides, lines }: NodalFlow): SideNodes {
  const nodesWith = (key: string): Set<number> =>
    new Set(sides.flatMap(({ condition, nodes }) => (key in condition ? [...nodes] : [])));
  const [givenVelocity, givenPressure] = [nodesWith('velocity'), nodesWith('pressure')];
  const all = sides.flatMap(({ condition, nodes, dims, ends, normals }) =>
    Array.from(nodes, (node, k) => ({
      node,
      dim: dims[k],
      inward: (1 - 2 * ends[k]) * lines[dims[k]].stride,
      normal: condition.kind === 'freeSlip' ? normals.map((component) => component[k]) : undefined,
    })),
  );
  const stepsOf = (node: number): number[] =>
    lines.flatMap(({ next, previous, stride }) =>
      previous[node] < 0 ? stride : next[node] < 0 ? -stride : [],
    );
  const unknown = [...new Map(all.map((entry) => [entry.node, entry])).values()]
    .filter(({ node }) => !givenPressure.has(node))
    .map((entry) => ({ ...entry, steps: stepsOf(entry.node) }))
    .sort((a, b) => a.steps.length - b.steps.length);
  return {
    free: all.filter(({ node }) => !givenVelocity.has(node)),
    faces: unknown.filter(({ steps }) => steps.length === 1),
    edges: unknown.filter(({ steps }) => steps.length > 1),
  };
}

/**
 * Sets a value on a side so that ∇ξ · ∇f is `slope`, with ξ the direction that crosses it, by the three-point
 * difference. Differences along the side are extrapolated from within, which keeps the rule explicit.
 */
export function imposeSlope(flow: NodalFlow, side: SideNode, values: Float64Array, slope: number): void {
  const { lines, gradients } = flow;
  const { node, dim, inward } = side;
  let across = slope;
  for (let m = 0; m < lines.length; m++) {
    const line = lines[m];
    if (m === dim || line.next[node] < 0 || line.previous[node] < 0) continue;
    const along = 2 * centralAt(line, values, node + inward) - centralAt(line, values, node + 2 * inward);
    across -= dotAt(gradients[dim], gradients[m], node) * along;
  }
  across *= Math.sign(inward) / dotAt(gradients[dim], gradients[dim], node);
  values[node] = (4 * values[node + inward] - values[node + 2 * inward] - 2 * across) / 3;
}

/** No normal derivative of the velocity on open and free-slip sides, and no flow through the latter. */
export function updateFreeVelocity(flow: NodalFlow, { free }: SideNodes): void {
  const { velocity } = flow;
  for (const side of free) for (const component of velocity) imposeSlope(flow, side, component, 0);
  for (const { node, normal } of free) {
    if (!normal) continue;
    let through = 0;
    for (let c = 0; c < normal.length; c++) through += normal[c] * velocity[c][node];
    for (let c = 0; c < normal.length; c++) velocity[c][node] -= through * normal[c];
  }
}

/** Completes the parallelogram at each edge and corner. */
export function extrapolateEdges({ edges }: SideNodes, values: Float64Array): void {
  for (const { node, steps } of edges)
    values[node] = values[node + steps[0]] + values[node + steps[1]] - values[node + steps[0] + steps[1]];
}
