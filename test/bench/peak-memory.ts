import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';

/** The peak resident bytes of a plain Node process that runs `code`, with the library's exports as `padeflow`. */
export function peakMemory(code) {
  const contents = `import * as padeflow from 'padeflow';\n${code}\nconsole.log(1024 * process.resourceUsage().maxRSS);`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: '.' },
    tsconfig: 'tsconfig.json',
    bundle: true,
    platform: 'node',
    write: false,
  });
  return Number(execFileSync(process.execPath, { input: outputFiles[0].text }));
}
