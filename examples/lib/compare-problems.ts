// The exact flows of the comparison, and how far a result is from them.
import {
  type FlowState,
  freeSlip,
  inflow,
  type MethodInfo,
  navierStokes,
  steadyFlow,
  velocityProbe,
} from 'padeflow';
import { type ExactFlow, kovasznayFlow, taylorGreenFlow } from 'padeflow/verify';
import { canHandle, STEADY_METHODS, squareFor, TIME_STEPPING_METHODS } from './methods.js';

/** One method on one problem. */
export interface Entry {
  readonly method: MethodInfo;
  /** Everything that is timed: the domain, the set-up and the solution. */
  solve(cells: number, signal: AbortSignal): Promise<FlowState>;
}

export interface Contest {
  readonly name: string;
  readonly title: string;
  readonly entries: readonly Entry[];
  errorOf(flow: FlowState): number;
}

const PROBES = 400;
/** Multiples of these fill a square evenly, and favour the points of no grid. */
const STRIDES = [Math.SQRT2, Math.sqrt(3)];

/** The root mean square error of the velocity, read at the same scattered points whatever the method. */
function probedError(flow: FlowState, exact: ExactFlow['velocity'], length: number): number {
  const computed = velocityProbe(flow);
  let sum = 0;
  for (let k = 1; k <= PROBES; k++) {
    const [x, y] = STRIDES.map((stride) => length * ((k * stride) % 1));
    const [[u, v], expected] = [computed(x, y), exact(x, y, 0, flow.time)];
    sum += (u - expected[0]) ** 2 + (v - expected[1]) ** 2;
  }
  return Math.sqrt(sum / PROBES);
}

/** Kovasznay's wake on the unit square, from a fluid at rest. At the usual Re = 40 hermitianCompressibility takes too long. */
function steadyWake(): Contest {
  const viscosity = 1 / 20;
  const { velocity } = kovasznayFlow({ viscosity });
  const boundary = { x: inflow(velocity), y: inflow(velocity) };
  return {
    name: 'steady',
    title: 'Steady: Kovasznay flow, Re = 20',
    entries: STEADY_METHODS.filter((method) => canHandle(method, ['2d', 'inflow'])).map((method) => ({
      method,
      solve: (cells, signal) =>
        steadyFlow({ domain: squareFor(method, { cells }), viscosity, boundary }, method, { signal }),
    })),
    errorOf: (flow) => probedError(flow, velocity, 1),
  };
}

const SETTINGS = {
  box: { words: 'velocity given on the sides', needs: ['inflow'], periodic: [false, false] },
  channel: { words: 'between free-slip walls', needs: ['periodic', 'freeSlip'], periodic: [true, false] },
  periodic: { words: 'periodic', needs: ['periodic'], periodic: [true, true] },
} as const;

/** Taylor-Green vortices in a uniform stream. At rest they would not test convection, which the pressure cancels. */
function driftingVortices(setting: keyof typeof SETTINGS): Contest {
  const { words, needs, periodic } = SETTINGS[setting];
  const [viscosity, length, until] = [0.05, 2 * Math.PI, 2];
  const drift = [0.7, setting === 'channel' ? 0 : 0.4];
  const atRest = taylorGreenFlow({ viscosity }).velocity;
  const velocity: ExactFlow['velocity'] = (x, y = 0, z = 0, t = 0) => {
    const [u, v] = atRest(x - drift[0] * t, y - drift[1] * t, z, t);
    return [u + drift[0], v + drift[1]];
  };
  const given = inflow(velocity);
  const boundary = { box: { x: given, y: given }, channel: { y: freeSlip() }, periodic: undefined }[setting];
  return {
    name: `unsteady-${setting}`,
    title: `Unsteady: drifting vortices, ${words}`,
    entries: TIME_STEPPING_METHODS.filter((method) => canHandle(method, ['2d', ...needs])).map((method) => ({
      method,
      async solve(cells, signal) {
        const domain = squareFor(method, { cells, length, periodic });
        const flow = navierStokes({ domain, viscosity, boundary, initial: velocity }, method);
        await flow.run({ until, signal });
        return flow;
      },
    })),
    errorOf: (flow) => probedError(flow, velocity, length),
  };
}

/** The unsteady flow comes in three settings, since no one of them suits every method. */
export const contests = (): Contest[] => [
  steadyWake(),
  ...(['box', 'channel', 'periodic'] as const).map(driftingVortices),
];
