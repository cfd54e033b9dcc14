// Checked by the compiler, not run: a wrong pairing of stepper and equation must be a type error.
import * as pf from '../../src/time/index.js';

declare const rhs: pf.RightHandSide;
declare const part: pf.StiffPart;
const run = { initial: [1], until: 1, dt: 0.1 };
const mixed = { size: 1, rhs, stiff: part };

pf.integrate({ size: 1, rhs: (t, y, out) => out.fill(t * y[0]) }, { ...run, stepper: pf.rk4() });
pf.integrate({ size: 1, parts: [part, part] }, { ...run, stepper: pf.peacemanRachfordSplitting() });
pf.strangSplitting().start({ size: 1, subflows: [pf.bdf2().start({ size: 1, explicit: rhs, stiff: part })] });

// @ts-expect-error
pf.rk4().start({ size: 1, stiff: part });
// @ts-expect-error
pf.rk4().start(mixed);
// @ts-expect-error
pf.bdf2().start(mixed);
// @ts-expect-error
pf.lieSplitting().start({ size: 1, parts: [part] });
// @ts-expect-error
pf.peacemanRachfordSplitting().start({ size: 1, parts: [part, part, part] });
// @ts-expect-error
pf.integrate({ size: 1, rhs }, { ...run, stepper: pf.imexRk3() });
// @ts-expect-error
pf.crankNicolsonAb2() satisfies pf.Stepper;
