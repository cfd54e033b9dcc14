// Runs the x3d2 binary that the X3D2 variable names on the periodic Taylor-Green vortex.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { median } from '../measure.js';

const binary = process.env.X3D2 && resolve(process.env.X3D2);

function input({ cells, reynolds, dt, steps, ranks }) {
  const thrice = (value) => [value, value, value].join(', ');
  const domain = {
    flow_case_name: "'tgv'",
    L_global: thrice(`${2 * Math.PI}d0`),
    dims_global: thrice(cells),
    nproc_dir: `1, 1, ${ranks}`,
    ...Object.fromEntries(['x', 'y', 'z'].map((name) => [`BC_${name}`, "'periodic', 'periodic'"])),
  };
  const solver = {
    Re: `${reynolds}d0`,
    dt: `${dt}d0`,
    n_iters: steps,
    n_output: 1,
    time_intg: "'RK3'",
    poisson_solver_type: "'FFT'",
    interpl_scheme: "'classic'",
    ...Object.fromEntries(['der1st', 'der2nd', 'stagder'].map((name) => [`${name}_scheme`, "'compact6'"])),
  };
  const group = (name, entries) =>
    `&${name}\n${Object.entries(entries)
      .map(([key, value]) => `${key} = ${value}\n`)
      .join('')}/\n`;
  return group('domain_settings', domain) + group('solver_params', solver);
}

/**
 * A contestant that gives the median of x3d2's own step times, which leave out its set-up, its first step and its
 * diagnostics. `enstrophy` holds its last result. Undefined without the binary.
 */
export function x3d2({ threads = 1, ranks = 1, ...work }) {
  if (!binary) return undefined;
  const env = { ...process.env, OMP_NUM_THREADS: String(threads), OMPI_MCA_btl: 'self,vader' };
  const launcher = [
    '--oversubscribe',
    ...(process.getuid?.() === 0 ? ['--allow-run-as-root'] : []),
    '-np',
    String(ranks),
  ];
  const contestant = () => {
    const cwd = mkdtempSync(join(tmpdir(), 'x3d2-'));
    try {
      writeFileSync(join(cwd, 'input.x3d'), input({ ...work, ranks }));
      const [command, ...words] = ranks > 1 ? ['mpirun', ...launcher, binary] : [binary];
      const output = execFileSync(command, [...words, 'input.x3d'], { cwd, env, encoding: 'utf8' });
      const numbers = (pattern) => [...output.matchAll(pattern)].map(([, value]) => Number(value));
      contestant.enstrophy = numbers(/enstrophy:\s*(\S+)/g).at(-1);
      return median(numbers(/Time for this time step \(s\):\s*(\S+)/g));
    } finally {
      rmSync(cwd, { recursive: true });
    }
  };
  return contestant;
}
