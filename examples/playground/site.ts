// Builds the playground's static files, and serves them.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { basename, extname } from 'node:path';
import { build } from 'esbuild';

/** Contents by path, such as `/index.html`. */
export type Site = Readonly<Record<string, string>>;

const ENTRIES = ['index.html', 'style.css', 'main.ts', 'flow-worker.ts', 'scheme-worker.ts'];
const TYPES: Site = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
/** Browsers share memory between threads only on pages with these headers. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Call it from the root of the repository. */
export async function buildSite(): Promise<Site> {
  const { outputFiles } = await build({
    entryPoints: ENTRIES.map((name) => `examples/playground/${name}`),
    loader: { '.html': 'copy' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    outdir: 'site',
    write: false,
  });
  return Object.fromEntries(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));
}

/** Serves from memory, on the loopback address. */
export async function serveSite(site: Site, options: { port: number; isolated: boolean }): Promise<Server> {
  const server = createServer(({ url = '/' }, response) => {
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const found = Object.hasOwn(site, path);
    response.writeHead(found ? 200 : 404, {
      'Content-Type': `${found ? TYPES[extname(path)] : 'text/plain'}; charset=utf-8`,
      'Cache-Control': 'no-store',
      ...(options.isolated ? ISOLATION : {}),
    });
    response.end(found ? site[path] : 'Not found');
  });
  await once(server.listen(options.port, '127.0.0.1'), 'listening');
  return server;
}
