// The form and the results of the scheme explorer.
import { byId, element, setPlot, setRows, setText, startWorker } from './dom.js';
import type { SchemeReport, TypedStencil } from './scheme-report.js';

const PRESETS: Readonly<Record<string, TypedStencil>> = {
  'Compact 6': { degree: 1, left: '-1..1', right: '-2..2' },
  'Padé 4': { degree: 1, left: '-1..1', right: '-1..1' },
  'Central 2': { degree: 1, left: '0', right: '-1..1' },
  'Compact 10': { degree: 1, left: '-2..2', right: '-3..3' },
  'Upwind 3': { degree: 1, left: '0', right: '-2..1' },
  'Staggered 6': { degree: 1, left: '-1..1', right: '-3/2..3/2' },
  'Second derivative': { degree: 2, left: '-1..1', right: '-2..2' },
  Midpoint: { degree: 0, left: '-1..1', right: '-3/2..3/2' },
};

const input = (id: keyof TypedStencil): HTMLInputElement => byId(id);

function show(report: SchemeReport): void {
  setText('order', `${report.order}`);
  setText('leading-error', report.leadingError);
  setText('points-per-wave', report.pointsPerWave);
  setRows('weights', report.weights);
  setText('code', report.code);
  setPlot('wavenumber', report.wavenumberPlot);
  setText('stability-note', report.stability.note);
  setRows('limits', report.stability.limits);
  setPlot('spectrum', report.stability.plot);
}

export class SchemeView {
  private worker: Worker | undefined;
  /** One stencil is designed at a time, and of those typed meanwhile only the last. */
  private state: 'idle' | 'busy' | 'outdated' = 'idle';

  constructor() {
    const form = byId('scheme-form');
    form.addEventListener('input', () => this.ask());
    form.addEventListener('submit', (event) => event.preventDefault());
    for (const [name, stencil] of Object.entries(PRESETS)) {
      const button = Object.assign(element('button', name), { type: 'button' });
      button.addEventListener('click', () => {
        for (const key of ['degree', 'left', 'right'] as const) input(key).value = `${stencil[key]}`;
        this.ask();
      });
      byId('presets').append(button);
    }
  }

  setVisible(visible: boolean): void {
    if (visible && !this.worker) this.ask();
  }

  private ask(): void {
    byId('report').ariaBusy = 'true';
    if (this.state !== 'idle') {
      this.state = 'outdated';
      return;
    }
    this.state = 'busy';
    this.worker ??= startWorker<SchemeReport>('scheme-worker', (reply) => this.receive(reply));
    const degree = Number(input('degree').value);
    this.worker.postMessage({ degree, left: input('left').value, right: input('right').value });
  }

  private receive(reply: SchemeReport | { readonly failure: string }): void {
    const outdated = this.state === 'outdated';
    this.state = 'idle';
    if (outdated) {
      this.ask();
      return;
    }
    const failed = 'failure' in reply;
    setText('scheme-error', failed ? reply.failure : '');
    byId('report').classList.toggle('stale', failed);
    if (!failed) show(reply);
    byId('report').ariaBusy = 'false';
  }
}
