import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';

/** On Linux, maxRSS starts from the parent's, so the process's own high-water mark is read instead. */
const REPORT = `
  const status = process.platform === 'linux' ? require('node:fs').readFileSync('/proc/self/status', 'utf8') : '';
  console.log(1024 * Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));`;

/** The peak resident bytes of a plain Node process that runs `code`, with the library's exports as `padeflow`. */
export function peakMemory(code) {
  const contents = `import * as padeflow from 'padeflow';\n${code}\n${REPORT}`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: '.' },
    tsconfig: 'tsconfig.json',
    bundle: true,
    platform: 'node',
    write: false,
  });
  return Number(execFileSync(process.execPath, { input: outputFiles[0].text }));
}
