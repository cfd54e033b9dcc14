import { type FlowState, kineticEnergy } from 'padeflow';

export interface EnergyHistory {
  readonly times: number[];
  readonly energies: number[];
  record(): void;
}

/** Starts a history with the flow's present energy. Call `record` after each step. */
export function recordEnergy(flow: FlowState): EnergyHistory {
  const history: EnergyHistory = {
    times: [],
    energies: [],
    record() {
      history.times.push(flow.time);
      history.energies.push(kineticEnergy(flow));
    },
  };
  history.record();
  return history;
}

/** -dE/dt, halfway through each step. */
export function dissipation({ times, energies }: EnergyHistory): { times: number[]; rates: number[] } {
  return {
    times: times.slice(1).map((time, k) => (time + times[k]) / 2),
    rates: times.slice(1).map((time, k) => (energies[k] - energies[k + 1]) / (time - times[k])),
  };
}

export function dissipationPeak(history: EnergyHistory): { time: number; rate: number } {
  const { times, rates } = dissipation(history);
  const top = rates.reduce((best, rate, k) => (rate > rates[best] ? k : best), 0);
  return { time: times[top], rate: rates[top] };
}
