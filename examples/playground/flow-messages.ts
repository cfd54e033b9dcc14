// What the page and the flow's worker tell each other.
import type { RgbaPixels } from 'padeflow/io';
import type { CaseName, FlowCase } from './cases.js';

export interface FlowSetup {
  readonly caseName: CaseName;
  readonly method: string;
  readonly reynolds: number;
  readonly cells: number;
}

export type FieldName = keyof FlowCase['reach'];

/** A worker takes its setup from the first command, and the rest from every one. */
export interface FlowCommand {
  readonly setup: FlowSetup;
  readonly field: FieldName;
  readonly paused: boolean;
}

export interface FlowFrame {
  readonly pixels: RgbaPixels;
  readonly time: number;
  readonly steps: number;
  /** Since the last frame; missing if it took no step. */
  readonly stepMilliseconds?: number;
  readonly monitor: number;
  readonly divergence: number;
  readonly threads: number;
  readonly paused: boolean;
}

export type FlowReply = FlowFrame | { readonly failure: string };

/** Dark at 0, and brighter to both sides. */
export const COLORMAP: readonly string[] = [
  '#d4f6ff',
  '#4cc3f0',
  '#2273c4',
  '#193a70',
  '#0d1220',
  '#6a2140',
  '#cc3f3a',
  '#f7983b',
  '#fff2bd',
];
