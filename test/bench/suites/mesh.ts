// Reading a Gmsh file and building its adjacency: time and peak memory per cell, from 100,000 to 1,000,000 cells.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readGmsh } from 'padeflow/io';
import { nodesOfCell } from '../../../src/grid/mesh/mesh.js';
import { cubeMesh, squareMesh } from '../../support/meshes.js';
import { race, report, timed } from '../measure.js';

/** Format 4.1 in text, with coordinates of full length. */
function gmshText(mesh, type) {
  const { nodeCount, cellCount, coordinates, dimensions } = mesh;
  const lines = (count, line) => Array.from({ length: count }, (_, k) => line(k)).join('\n');
  return [
    `$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 ${nodeCount} 1 ${nodeCount}\n${dimensions} 1 0 ${nodeCount}`,
    lines(nodeCount, (node) => node + 1),
    lines(nodeCount, (node) => [0, 1, 2].map((d) => Math.PI * (coordinates[d]?.[node] ?? 0)).join(' ')),
    `$EndNodes\n$Elements\n1 ${cellCount} 1 ${cellCount}\n${dimensions} 1 ${type} ${cellCount}`,
    lines(
      cellCount,
      (cell) =>
        `${cell + 1} ${nodesOfCell(mesh, cell)
          .map((node) => node + 1)
          .join(' ')}`,
    ),
    '$EndElements\n',
  ].join('\n');
}

/** The growth of a fresh process while it reads, which counts garbage too, but not the file's own bytes. */
function printPeakBytes(path) {
  const bytes = readFileSync(path);
  const before = process.memoryUsage.rss();
  const { cellCount } = readGmsh(bytes);
  // On Linux maxRSS would include the parent's, from before the fork.
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  const kibibytes = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
  console.log((1024 * kibibytes - before) / cellCount);
}

async function measure(name, type, meshOf, path) {
  const cases = [1e5, 1e6].map(meshOf).map((mesh) => [mesh.cellCount, Buffer.from(gmshText(mesh, type))]);
  const seconds = await race(
    cases.map(([, bytes]) => timed(() => readGmsh(bytes))),
    { rounds: 3, warmUps: 1 },
  );
  const [small, large] = seconds.map((time, k) => (1e9 * time) / cases[k][0]);
  const detail = `${small.toFixed(0)} and ${large.toFixed(0)} ns/cell`;
  report(`${name}: time per cell, 1,000,000 over 100,000 cells`, large / small, { atMost: 1.5, detail });
  writeFileSync(path, cases[1][1]);
  const peak = Number(execFileSync(process.execPath, [...process.execArgv, process.argv[1], path]));
  report(`${name}: peak memory`, peak, { atMost: 500, unit: 'bytes/cell' });
}

if (process.argv[2]) printPeakBytes(process.argv[2]);
else {
  const folder = mkdtempSync(join(tmpdir(), 'padeflow-'));
  const path = join(folder, 'mesh.msh');
  try {
    await measure('triangles', 2, (cells) => squareMesh(Math.round(Math.sqrt(cells / 2)), 'triangles'), path);
    await measure('quadrilaterals', 3, (cells) => squareMesh(Math.round(Math.sqrt(cells))), path);
    await measure('hexahedra', 5, (cells) => cubeMesh(Math.round(Math.cbrt(cells))), path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
