// Walks through the sections of a file.
import { describe } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { ElementList, type NodeTable } from './contents.js';
import type { Scanner } from './scanner.js';
import { readElements2, readNodes2 } from './version2.js';
import { type Entities, readElements4, readEntities, readNodes4 } from './version4.js';

export interface GmshContents {
  readonly nodes: NodeTable;
  /** By dimension. */
  readonly elements: readonly ElementList[];
  /** Of physical groups, under the key `${dimension} ${tag}`. */
  readonly names: ReadonlyMap<string, string>;
}

const REFUSED: Readonly<Record<string, string>> = {
  $PartitionedEntities: 'the mesh is partitioned; save it whole, or in version 2.2',
  $ParametricNodes: 'the nodes are parametric; save without Mesh.SaveParametric, or in version 4.1',
};

/** Returns the major version. */
function readFormat(scanner: Scanner): 2 | 4 {
  const version = scanner.real('the version of the format');
  if (version !== 4.1 && !(version >= 2 && version <= 2.2))
    throw scanner.error(
      `the format must be 2.2 or 4.1; got ${version}. Save with -format msh41`,
      'UNSUPPORTED',
    );
  const [type, bytes] = [scanner.integer('the file type'), scanner.integer('the data size')];
  if (type !== 0 && type !== 1) throw scanner.error(`the file type must be 0 or 1; got ${type}`);
  if (type === 1) {
    if (bytes !== 8 && !(bytes === 4 && version === 4.1))
      throw scanner.error(`the data size cannot be ${bytes}`);
    const sizeBytes = version === 4.1 ? bytes : 4;
    scanner.layout = { littleEndian: true, sizeBytes };
    scanner.startData();
    const one = scanner.integer('the binary number 1');
    if (one !== 1 && one !== 2 ** 24) throw scanner.error(`expected the binary number 1; got ${one}`);
    scanner.layout = { littleEndian: one === 1, sizeBytes };
  }
  return version === 4.1 ? 4 : 2;
}

function readNames(scanner: Scanner, names: Map<string, string>): void {
  const decoder = new TextDecoder();
  for (let left = scanner.count('physical names', 3); left > 0; left--) {
    const key = `${scanner.integer('a dimension')} ${scanner.integer('a physical tag')}`;
    const text = decoder.decode(scanner.restOfLine()).trim();
    if (!/^".*"$/s.test(text)) throw scanner.error(`expected a name in double quotes; got ${describe(text)}`);
    if (text.includes('\ufffd'))
      throw scanner.error(
        `the name ${text} is not UTF-8; save the file as UTF-8, or decode it and pass the text`,
      );
    // An accent may be saved as a character of its own, but is typed in a program as part of its letter.
    names.set(key, text.slice(1, -1).normalize());
  }
}

export function readSections(scanner: Scanner): GmshContents {
  const elements = [0, 1, 2, 3].map(() => new ElementList());
  const names = new Map<string, string>();
  const seen = new Set<string>();
  let [version, entities]: [number, Entities] = [0, new Map()];
  let nodes: NodeTable | undefined;
  const readers: Record<string, () => void> = {
    $MeshFormat() {
      version = readFormat(scanner);
    },
    $PhysicalNames: () => readNames(scanner, names),
    $Entities() {
      if (seen.has('$Elements')) throw scanner.error('$Entities must come before $Elements');
      entities = readEntities(scanner);
    },
    $Nodes() {
      nodes = (version === 2 ? readNodes2(scanner) : readNodes4(scanner)).sort(scanner);
    },
    $Elements() {
      if (!nodes) throw scanner.error('$Nodes must come before $Elements');
      if (version === 2) readElements2(scanner, nodes, elements);
      else readElements4(scanner, nodes, elements, entities);
    },
  };
  for (let section = scanner.word(); section !== ''; section = scanner.word()) {
    if (!section.startsWith('$')) {
      // Gmsh too passes over text between sections.
      scanner.restOfLine();
      continue;
    }
    if (section.startsWith('$End'))
      throw scanner.error(`${describe(section)} ends a section that did not begin`);
    if (REFUSED[section]) throw scanner.error(REFUSED[section], 'UNSUPPORTED');
    const end = `$End${section.slice(1)}`;
    if (!readers[section]) {
      scanner.skipPast(end);
      continue;
    }
    if (version === 0 && section !== '$MeshFormat')
      throw scanner.error(`$MeshFormat must come before ${section}`);
    if (seen.has(section)) throw scanner.error(`there is a second ${section} section`, 'UNSUPPORTED');
    seen.add(section);
    readers[section]();
    scanner.binary = false;
    scanner.expect(end, ' after as many items as the section announces');
  }
  if (version === 0)
    throw new PadeflowError(
      'INVALID_ARGUMENT',
      'data must be the contents of a Gmsh .msh file, not its path or a .geo file; it is empty or has no $MeshFormat section',
    );
  if (!nodes || !seen.has('$Elements'))
    throw scanner.error(
      `there is no ${nodes ? '$Elements' : '$Nodes'} section; the file is truncated, or was saved before meshing`,
    );
  return { nodes, elements, names };
}
