// The controls and the picture of the live flow.
import { linePlot } from 'padeflow/io';
import { domainKindOf, TIME_STEPPING_METHODS } from '../lib/methods.js';
import { CASES, type CaseName, type FlowCase } from './cases.js';
import { byId, setPlot, setText, startWorker } from './dom.js';
import {
  COLORMAP,
  type FieldName,
  type FlowCommand,
  type FlowFrame,
  type FlowReply,
} from './flow-messages.js';

const CHART_MS = 250;
const MAX_HISTORY = 4000;
const FIGURES = ['time', 'steps', 'cost', 'monitor', 'divergence'];
const DOMAINS = {
  tensor: 'a tensor grid',
  blocks: 'four blocks',
  curvilinear: 'a curvilinear grid',
  mesh: 'a mesh',
};

const select = (id: string): HTMLSelectElement => byId(id);

function offer(id: string, values: readonly (string | number)[], chosen: string | number): void {
  select(id).replaceChildren(
    ...values.map((value) => new Option(`${value}`, `${value}`, false, value === chosen)),
  );
}

export class FlowView {
  private readonly form: HTMLFormElement = byId('flow-form');
  private worker: Worker | undefined;
  private paused = false;
  private visible = false;
  private history: { readonly time: number; readonly monitor: number }[] = [];
  private nextChart = 0;

  constructor() {
    this.form.addEventListener('change', ({ target }) => {
      const { name } = target as HTMLInputElement;
      if (name === 'case') this.offerChoices();
      if (name === 'field') this.send();
      else this.restart();
    });
    byId('restart').addEventListener('click', () => this.restart());
    byId('pause').addEventListener('click', () => {
      this.paused = !this.paused;
      this.send();
    });
    byId('colors').style.background = `linear-gradient(to right, ${COLORMAP.join(', ')})`;
    this.offerChoices();
  }

  /** A flow that no one can see takes no steps. */
  setVisible(visible: boolean): void {
    this.visible = visible;
    if (this.worker) this.send();
    else if (visible) this.restart();
  }

  private get command(): FlowCommand {
    const values = new FormData(this.form);
    const setup = {
      caseName: values.get('case') as CaseName,
      method: values.get('method') as string,
      reynolds: Number(values.get('reynolds')),
      cells: Number(values.get('cells')),
    };
    return { setup, field: values.get('field') as FieldName, paused: this.paused || !this.visible };
  }

  private get flowCase(): FlowCase {
    return CASES[this.command.setup.caseName];
  }

  private offerChoices(): void {
    const { suits, reynolds, cells, title, description, monitor } = this.flowCase;
    const names = TIME_STEPPING_METHODS.filter(suits).map(({ name }) => name);
    offer('method', names, select('method').value);
    offer('reynolds', reynolds.values, reynolds.first);
    offer('cells', cells.values, cells.first);
    setText('case-title', title);
    setText('case-description', description);
    setText('monitor-label', monitor.label);
  }

  private send(): void {
    const { command } = this;
    const reach = this.flowCase.reach[command.field];
    setText('pause', this.paused ? 'Resume' : 'Pause');
    setText('low', `−${reach}`);
    setText('high', `${reach}`);
    this.worker?.postMessage(command);
  }

  private restart(): void {
    this.worker?.terminate();
    this.history = [];
    this.nextChart = 0;
    const method = TIME_STEPPING_METHODS.find(({ name }) => name === this.command.setup.method);
    if (method) {
      const space = Number.isFinite(method.order) ? `Up to order ${method.order}` : 'Spectral';
      const domain = DOMAINS[domainKindOf(method)];
      setText(
        'method-note',
        `${space} in space and up to order ${method.timeOrder} in time, on ${domain}. ${method.citation}.`,
      );
    }
    for (const id of FIGURES) setText(id, '–');
    setText('flow-error', '');
    setPlot('history');
    this.setState('starting');
    const worker = startWorker<FlowReply>('flow-worker', (reply) => {
      if (worker !== this.worker) return;
      if (!('failure' in reply)) return this.show(reply);
      setText('flow-error', reply.failure);
      this.setState('stopped');
    });
    this.worker = worker;
    this.send();
  }

  private setState(state: 'starting' | 'running' | 'paused' | 'stopped'): void {
    byId('stage').dataset.state = state;
    setText('state', state);
  }

  private show(frame: FlowFrame): void {
    this.setState(frame.paused ? 'paused' : 'running');
    this.paint(frame);
    setText('time', frame.time.toFixed(2));
    setText('steps', `${frame.steps}`);
    setText('monitor', frame.monitor.toFixed(4));
    setText('divergence', frame.divergence.toExponential(0));
    setText(
      'threads',
      crossOriginIsolated ? `Thread pool of ${frame.threads}` : 'One thread: the page is not isolated',
    );
    if (frame.stepMilliseconds !== undefined) setText('cost', frame.stepMilliseconds.toFixed(1));
    this.chart(frame);
  }

  private paint({ pixels: { data, width, height } }: FlowFrame): void {
    const canvas = byId<HTMLCanvasElement>('picture');
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.putImageData(new ImageData(data, width, height), 0, 0);
    const { bodyRadius, view } = this.flowCase;
    if (!bodyRadius) return;
    const scale = width / (view.xRange[1] - view.xRange[0]);
    context.beginPath();
    context.arc(-view.xRange[0] * scale, view.yRange[1] * scale, bodyRadius * scale, 0, 2 * Math.PI);
    context.fillStyle = '#aab3c2';
    context.fill();
  }

  private chart({ time, monitor, steps, paused }: FlowFrame): void {
    // The first steps of an impulsive start have forces that would dwarf the rest.
    if (steps > 4 && time !== this.history.at(-1)?.time) this.history.push({ time, monitor });
    if (this.history.length > MAX_HISTORY) this.history.shift();
    if (this.history.length < 2 || (!paused && performance.now() < this.nextChart)) return;
    this.nextChart = performance.now() + CHART_MS;
    const series = {
      x: this.history.map((point) => point.time),
      y: this.history.map((point) => point.monitor),
    };
    setPlot(
      'history',
      linePlot([series], {
        xLabel: 't',
        yLabel: this.flowCase.monitor.label,
        width: Math.max(byId('history').clientWidth - 100, 160),
        height: 120,
      }),
    );
  }
}
