// The time to import the built package in a fresh process.
import { execFileSync, execSync } from 'node:child_process';
import { race, report } from '../measure.js';

execSync('npm run build');
const importing = (type, statement) => () => {
  const script = `const start = performance.now(); ${statement}; console.log(performance.now() - start);`;
  return Number(execFileSync(process.execPath, [`--input-type=${type}`, '-e', script]));
};
const [esm, cjs] = await race(
  [importing('module', "await import('padeflow')"), importing('commonjs', "require('padeflow')")],
  { rounds: 15 },
);
report('importing the root, ESM', esm, { atMost: 100, unit: 'ms' });
report('importing the root, CJS', cjs, { atMost: 100, unit: 'ms' });
