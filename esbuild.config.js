// Bundles the package. Types come from tsc, and docs/speed.md says why it is built this way.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const inputs = new Set();

/** Imports each name from its own file. Through an index.ts, a command would load the whole folder. */
const pastIndexes = {
  name: 'past-indexes',
  setup(builder) {
    const direct = (file, names, path) => {
      const index = resolve(dirname(file), `${path}.ts`);
      const exported = [...readFileSync(index, 'utf8').matchAll(/\{([^}]*)\} from '(.*)'/g)];
      const imports = names.split(',').map((name) => name.trim());
      return imports
        .filter((name) => name && !name.startsWith('type '))
        .map((name) => {
          const [, , source] = exported.find(([, list]) =>
            list.split(/\W+/).includes(name.split(' ')[0]),
          );
          return `import { ${name} } from ${JSON.stringify(resolve(dirname(index), source))};`;
        })
        .join('');
    };
    builder.onLoad({ filter: /[\\/]sim[\\/].*\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replace(
        /^import \{([^}]*)\} from '((?:\.\.\/)+(?!rtl)\w+\/index)\.js';/gm,
        (_, names, index) => direct(path, names, index),
      ),
    }));
  },
};

/** Dependencies stay in node_modules. The development dependencies that the source imports go in. */
async function bundle({ inlined = [], ...options }) {
  const result = await build({
    bundle: true,
    external: Object.keys(readJson('package.json').dependencies).filter(
      (name) => !inlined.includes(name),
    ),
    plugins: [pastIndexes],
    platform: 'node',
    target: 'node20',
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  for (const path of Object.keys(result.metafile.inputs)) inputs.add(path);
}

async function buildLibrary() {
  const entryPoints = ['sim/index.ts', 'sim/core.ts'];
  await bundle({
    entryPoints,
    outbase: '.',
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
  });
}

/** One CommonJS file, which Node starts sooner than a set of ES modules. */
async function buildCommand() {
  await bundle({
    entryPoints: ['sim/cli/main.ts'],
    outfile: 'dist/bin/lcdsim.cjs',
    format: 'cjs',
    inlined: ['pngjs'],
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    define: { 'import.meta.url': 'programUrl' },
    banner: {
      js: "'use strict';const programUrl = require('node:url').pathToFileURL(__filename).href;",
    },
  });
}

/** A page's script and style sheet, to stand inside it. */
async function buildPage(...entryPoints) {
  const { outputFiles, metafile } = await build({
    entryPoints,
    outdir: 'dist/report',
    plugins: [pastIndexes],
    bundle: true,
    minify: true,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  const [script, style] = outputFiles.map(({ text }) => text);
  if (/<!--|<\/script/i.test(script)) throw new Error('The script cannot stand inside a page.');
  const used = Object.keys(metafile.inputs);
  for (const path of used) inputs.add(path);
  return { script, style, scriptHash: createHash('sha256').update(script).digest('base64'), used };
}

async function buildLivePage() {
  const page = await buildPage('sim/report/live/browser/main.ts', 'sim/report/live/style.css');
  writeFileSync('dist/report/live.json', JSON.stringify(page, ['script', 'style', 'scriptHash']));
}

/** What report.html needs that is the same for every run, so that a command only copies it. */
async function buildReport() {
  const { script, style, scriptHash, used } = await buildPage(
    'sim/report/viewer/main.ts',
    'sim/report/style.css',
  );
  const { lcdCtrl, stateChart, datapathDiagram } = await import('./dist/sim/index.js');
  const assets = {
    style,
    scriptHash,
    notices: `lcdsim\n\n${readFileSync('LICENSE', 'utf8')}\n\n${noticesOf(used)}`,
    builtIn: {
      chart: { svg: await stateChart(lcdCtrl) },
      datapath: { svg: await datapathDiagram(lcdCtrl) },
    },
  };
  mkdirSync('dist/report', { recursive: true });
  writeFileSync('dist/report/viewer.js', script);
  writeFileSync('dist/report/assets.json', JSON.stringify(assets));
}

function noticesOf(paths) {
  const folders = [...paths].flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = readJson(`${folder}/package.json`);
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  return notices.join('\n\n');
}

rmSync('dist', { recursive: true, force: true });
await buildLibrary();
await buildReport();
await buildLivePage();
await buildCommand();
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesOf(inputs));
