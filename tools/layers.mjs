// The rules on what may import what. Files are named by their path inside src, with forward slashes.
import { posix } from 'node:path';
import ts from 'typescript';

const ROOT_LAYERS = [
  'core',
  'kernels',
  'linalg',
  'transforms',
  'grid',
  'operators',
  'elliptic',
  'time',
  'flow',
];
const LAYERS = [...ROOT_LAYERS, 'design', 'verify', 'io'];

/** The path that a node of the syntax tree imports, if it does. */
function importAt(node) {
  if (ts.isImportDeclaration(node))
    return { path: node.moduleSpecifier, typeOnly: node.importClause?.isTypeOnly };
  if (ts.isExportDeclaration(node)) return { path: node.moduleSpecifier, typeOnly: node.isTypeOnly };
  if (ts.isImportTypeNode(node)) return { path: node.argument.literal, typeOnly: true };
  return node.expression?.kind === ts.SyntaxKind.ImportKeyword ? { path: node.arguments[0] } : {};
}

function importsOf(file, text) {
  const found = [];
  function visit(node) {
    const { path, typeOnly } = importAt(node);
    if (path && ts.isStringLiteralLike(path)) {
      const specifier = path.text;
      const target =
        specifier.startsWith('.') && posix.join(posix.dirname(file), specifier).replace(/(\.js)?$/, '.ts');
      found.push({ specifier, typeOnly, target });
    }
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return found;
}

const layerOf = (file) => file.split('/')[0];
const methodOf = (file) => file.match(/^flow\/methods\/([^/]+)\//)?.[1];

/** Only the run loop, the index and the list of alternatives may know a method, beside the method itself. */
function flowFault(file, target) {
  if (target === 'flow/index.ts' && layerOf(file) === 'flow')
    return 'the index holds every method; name the file';
  if (!target.startsWith('flow/methods/')) return undefined;
  const own = methodOf(file);
  if (own)
    return own === methodOf(target)
      ? undefined
      : 'a method may not use another; move what they share to parts';
  const folder = file.match(/^flow\/(problem|parts|diagnostics)\//)?.[1];
  return folder && `${folder} may not use a method`;
}

function importFault(file, { specifier, target }) {
  const layer = layerOf(file);
  const inRoot = layer === 'index.ts' || ROOT_LAYERS.includes(layer);
  if (specifier.startsWith('node:')) return 'the library must run in browsers';
  if (specifier.startsWith('padeflow')) return 'use a relative path';
  if (specifier.startsWith('mathjs') && inRoot) return 'the root must not load mathjs';
  if (!target) return undefined;
  const allowed = layer === 'index.ts' ? ROOT_LAYERS : LAYERS.slice(0, LAYERS.indexOf(layer) + 1);
  return allowed.includes(layerOf(target))
    ? flowFault(file, target)
    : `${layer} may not use ${layerOf(target)}`;
}

/** Types are erased, so only a circle of values can leave a binding undefined while its module loads. */
function circles(imports) {
  const [found, path, done] = [[], [], new Set()];
  function visit(file) {
    if (path.includes(file)) found.push([...path.slice(path.indexOf(file)), file]);
    if (path.includes(file) || done.has(file) || !imports.has(file)) return;
    path.push(file);
    for (const { target, typeOnly } of imports.get(file)) if (target && !typeOnly) visit(target);
    done.add(path.pop());
  }
  for (const file of imports.keys()) visit(file);
  return found;
}

/** One line for each broken rule, given the text of every file by its name. */
export function layerFaults(sources) {
  const imports = new Map(Object.entries(sources).map(([file, text]) => [file, importsOf(file, text)]));
  const wrong = [...imports].flatMap(([file, list]) =>
    list.flatMap((each) => {
      const reason = importFault(file, each);
      return reason ? [`${file} imports ${each.specifier}: ${reason}`] : [];
    }),
  );
  return [
    ...wrong,
    ...circles(imports).map((files) => `values are imported in a circle: ${files.join(' -> ')}`),
  ];
}
