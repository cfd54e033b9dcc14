// Nothing on the page is set as HTML, so whatever is typed stays text.

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element #${id}`);
  return found as Kind;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export function setText(id: string, text: string): void {
  byId(id).textContent = text;
}

/** Shows a plot of `padeflow/io`, or nothing. */
export function setPlot(id: string, svg?: string): void {
  byId(id).replaceChildren(svg ? new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement : '');
}

export function setRows(id: string, rows: readonly (readonly string[])[]): void {
  byId(id).replaceChildren(...rows.map((row) => element('tr', ...row.map((cell) => element('td', cell)))));
}

/** Starts one of the workers that are built beside the page. */
export function startWorker<Reply>(
  name: string,
  onReply: (reply: Reply | { readonly failure: string }) => void,
): Worker {
  const worker = new Worker(`${name}.js`, { type: 'module' });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = ({ message }) =>
    onReply({ failure: `The worker failed: ${message ?? 'it did not load'}` });
  return worker;
}
