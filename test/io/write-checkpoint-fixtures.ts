// Writes the fixture of each case that has none: `npx tsx test/io/write-checkpoint-fixtures.ts`.
// It never replaces a file, since the files stand for what users have stored.
import { existsSync, writeFileSync } from 'node:fs';
import { navierStokes } from 'padeflow';
import { writeCheckpoint } from 'padeflow/io';
import { cases, SAVED } from './checkpoint-cases.js';

for (const [name, build] of Object.entries(cases)) {
  const file = new URL(`./fixtures/checkpoints/version-1/${name}.checkpoint`, import.meta.url);
  if (existsSync(file)) continue;
  const flow = navierStokes(...build());
  for (let k = 0; k < SAVED.steps; k++) flow.step(SAVED.dt);
  writeFileSync(file, writeCheckpoint(flow));
  console.log(`Wrote ${name}`);
}
