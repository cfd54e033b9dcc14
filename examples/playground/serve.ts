// This is `npm run playground`.
import { rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { parseArgs } from 'node:util';
import { writeOutput } from '../lib/output.js';
import { buildSite, serveSite } from './site.js';

const USAGE = `Usage: npm run playground -- [--port N] [--no-isolation] [--build]

Builds the playground into output/playground, and serves it on the loopback address.

  --port N        from 1 to 65535, or 0 for any free one (default 8080)
  --no-isolation  leave out the headers that allow threads
  --build         write the files, and do not serve them
  --help          show this text`;

async function main(): Promise<void> {
  const flag = { type: 'boolean' } as const;
  const { values } = parseArgs({
    options: { port: { type: 'string' }, 'no-isolation': flag, build: flag, help: flag },
  });
  if (values.help) return console.log(USAGE);
  const { port = '8080' } = values;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Error(`--port must be a whole number from 0 to 65535; got '${port}'`);
  const site = await buildSite();
  rmSync('output/playground', { recursive: true, force: true });
  for (const [path, text] of Object.entries(site)) writeOutput(`playground${path}`, text);
  console.log('Wrote output/playground');
  if (values.build) return;
  const server = await serveSite(site, { port: Number(port), isolated: !values['no-isolation'] });
  console.log(
    `Open http://127.0.0.1:${(server.address() as AddressInfo).port}/ in a browser. Ctrl+C stops the server.`,
  );
}

await main().catch(({ code, message }: Error & { code?: string }) => {
  console.error(code === 'EADDRINUSE' ? 'That port is in use; choose another with --port.' : message);
  console.error('See npm run playground -- --help');
  process.exitCode = 1;
});
