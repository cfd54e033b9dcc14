import { axis, cosineMapping, geometricMapping, tanhMapping, threeModeMapping } from 'padeflow';
import { random } from '../support/numbers.js';

function roughNodes(cells) {
  const next = random(cells);
  return Array.from({ length: cells + 1 }, (_, i) => (i % cells === 0 ? i : i + 0.35 * next()) / cells);
}

/** Every kind of axis on [0, 1], by its number of cells. */
export const AXES = {
  uniform: (cells) => axis({ cells }),
  periodic: (cells) => axis({ cells, periodic: true }),
  'three-mode': (cells) => axis({ cells, mapping: threeModeMapping(0.4) }),
  'three-mode to the start': (cells) => axis({ cells, mapping: threeModeMapping(0.4, { toward: 'start' }) }),
  'periodic three-mode': (cells) =>
    axis({ cells, periodic: true, mapping: threeModeMapping(0.4, { toward: 'middle' }) }),
  tanh: (cells) => axis({ cells, mapping: tanhMapping(1.5) }),
  geometric: (cells) => axis({ cells, mapping: geometricMapping(6) }),
  cosine: (cells) => axis({ cells, mapping: cosineMapping() }),
  rough: (cells) => axis({ nodes: roughNodes(cells) }),
  'periodic rough': (cells) => axis({ nodes: roughNodes(cells), periodic: true }),
};
