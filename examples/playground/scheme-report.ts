// Everything that the explorer shows of a typed stencil, as text.
import { modifiedWavenumber, type Scheme } from 'padeflow';
import { designScheme } from 'padeflow/design';
import { type LineSeries, linePlot } from 'padeflow/io';
import { resolvingEfficiency } from 'padeflow/verify';
import { parseOffsets } from './offsets.js';
import { type StabilityReport, stabilityOf } from './scheme-stability.js';

export interface TypedStencil {
  readonly degree: number;
  readonly left: string;
  readonly right: string;
}

export interface SchemeReport {
  readonly order: number;
  readonly leadingError: string;
  readonly pointsPerWave: string;
  /** Each offset with its left and right weight. */
  readonly weights: readonly (readonly string[])[];
  readonly wavenumberPlot: string;
  readonly stability: StabilityReport;
  readonly code: string;
}

const raised = (power: number): string => `${power}`.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);

function wavenumberPlot(scheme: Scheme): string {
  const { degree } = scheme;
  const x = Array.from({ length: 201 }, (_, k) => (Math.PI * k) / 200);
  const values = x.map((kh) => modifiedWavenumber(scheme, kh));
  const [real, imaginary] = [values.map((value) => value.real), values.map((value) => value.imaginary)];
  const top = Math.PI ** degree;
  const lopsided = imaginary.some((value) => Math.abs(value) > 1e-9 * top);
  const series: LineSeries[] = [
    { x, y: x.map((kh) => kh ** degree), label: 'exact', style: 'dashed', color: '#57606a' },
    { x, y: real, label: lopsided ? 'real part' : 'scheme', color: '#1f66b3' },
    ...(lopsided ? [{ x, y: imaginary, label: 'imaginary part', color: '#d9531e' }] : []),
  ];
  // Near a pole the curve would flatten everything else.
  const shown = [...real, ...imaginary].filter((value) => Math.abs(value) < 3 * top);
  const yRange = [Math.min(0, ...shown) - 0.03 * top, Math.max(top, ...shown) + 0.03 * top] as const;
  const yLabel = ['transfer function', 'k′h'][degree] ?? `(k′h)${raised(degree)}`;
  return linePlot(series, { xLabel: 'kh', yLabel, yRange, width: 380, height: 280 });
}

export function reportOn(typed: TypedStencil): SchemeReport {
  const { degree } = typed;
  const [left, right] = [parseOffsets('left', typed.left), parseOffsets('right', typed.right)];
  const scheme = designScheme({ degree, left, right });
  const weight = (side: 'left' | 'right', offset: number): string =>
    scheme.fractions[side][scheme[side].offsets.indexOf(offset)] ?? '';
  const offsets = [...new Set([...left, ...right])].sort((a, b) => a - b);
  const { fraction, derivative } = scheme.leadingError;
  const efficiency = resolvingEfficiency(scheme, { tolerance: 0.01 });
  return {
    order: scheme.order,
    leadingError: `${fraction} h${raised(scheme.order)} f⁽${raised(derivative)}⁾`,
    pointsPerWave: efficiency > 0 ? (2 / efficiency).toFixed(1) : '–',
    weights: offsets.map((offset) => [`${offset}`, weight('left', offset), weight('right', offset)]),
    wavenumberPlot: wavenumberPlot(scheme),
    stability: stabilityOf(scheme),
    code: `designScheme({ degree: ${degree}, left: [${left.join(', ')}], right: [${right.join(', ')}] })`,
  };
}
