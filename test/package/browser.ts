import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { chromium } from 'playwright-core';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'google-chrome'].map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error('These tests need Chromium on the PATH, or its path in CHROMIUM');
  return path;
}

/** Serves `files`, by path, on the loopback address, and runs `action` on /index.html in headless Chromium. */
export async function withPage(files, { isolated }, action) {
  const server = createServer(({ url }, response) => {
    const known = Object.hasOwn(files, url);
    response.writeHead(known ? 200 : 404, {
      'Content-Type': TYPES[extname(url)] ?? 'text/plain',
      ...(isolated ? ISOLATION : {}),
    });
    response.end(known ? files[url] : '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    return await action(page);
  } finally {
    await browser.close();
    server.close();
  }
}
