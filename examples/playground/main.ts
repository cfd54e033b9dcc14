// Shows the view that the address names.
import { byId } from './dom.js';
import { FlowView } from './flow-view.js';
import { SchemeView } from './scheme-view.js';

const views = { flows: new FlowView(), schemes: new SchemeView() };

function route(): void {
  const chosen = location.hash === '#schemes' ? 'schemes' : 'flows';
  for (const [name, view] of Object.entries(views)) {
    byId(`${name}-view`).hidden = name !== chosen;
    byId(`${name}-link`).ariaCurrent = name === chosen ? 'page' : null;
    view.setVisible(name === chosen && !document.hidden);
  }
}

addEventListener('hashchange', route);
document.addEventListener('visibilitychange', route);
route();
