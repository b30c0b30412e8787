// Node takes about a millisecond to load a module, and a measurement needs over a hundred. This joins them into a few
// files in dist/. Each leaves a file behind that re-exports its part, so every path still works and no module exists twice.
import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { build } from 'rolldown';

const DIST = resolve('dist');
const MAIN = 'cli/main.js';
/** Each joined file holds its roots and what they import statically. */
const ROOTS = {
  core: ['api/measure.js', 'harness/kernels/host-math.js', 'harness/render/measurement-report.js'],
  edges: ['harness/sampling/edges.js'],
  command: [MAIN],
};
/** A second thread in each worker needs these, and nothing else. */
const KEPT_APART = ['harness/running/watchdog-thread.js'];

function withImports(roots) {
  const files = new Set(roots.map((root) => resolve(DIST, root)));
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/^(?:import|export) .* from '(\.[^']*)';$/gm))
      files.add(resolve(dirname(file), path));
  }
  return files;
}

const pathInDist = (file) => relative(DIST, file).replaceAll(sep, '/');

/** One character beyond ASCII makes the engine hold a whole file in two bytes a character, and read it more slowly. */
function escapeBeyondAscii(_options, files) {
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  for (const file of Object.values(files)) file.code = file.code.replace(/[\u0080-\uffff]/g, escaped);
}

export async function joinModules() {
  const homes = new Map();
  for (const [name, roots] of Object.entries(ROOTS))
    for (const file of withImports(roots)) homes.set(file, homes.get(file) ?? name);
  for (const file of withImports(KEPT_APART)) homes.delete(file);
  homes.set(resolve(DIST, MAIN), undefined);

  const keepUrl = (code, file) =>
    homes.get(file) && code.replaceAll('import.meta.url', `new URL('${pathInDist(file)}', import.meta.url).href`);
  await build({
    input: Object.fromEntries([...homes.keys()].map((file) => [pathInDist(file).slice(0, -'.js'.length), file])),
    platform: 'node',
    preserveEntrySignatures: 'strict',
    external: (path, importer = DIST) =>
      !(path.startsWith('.') || isAbsolute(path)) || !homes.has(resolve(dirname(importer), path)),
    checks: { ineffectiveDynamicImport: false },
    plugins: [
      { name: 'keep-url', transform: keepUrl },
      { name: 'ascii', generateBundle: escapeBeyondAscii },
    ],
    output: {
      dir: DIST,
      chunkFileNames: '[name].js',
      minifyInternalExports: false,
      comments: false,
      codeSplitting: { groups: Object.keys(ROOTS).map((name) => ({ name, test: (file) => homes.get(file) === name })) },
    },
  });
}
