// Installs the package as users do. The git URL gives the last commit, and the tarball the working
// tree.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { installNode, outsideFolder, ROOT, run, USER_ENV } from './programs.ts';

const folder = outsideFolder();
const sources = { tarball: '', git: `git+${pathToFileURL(ROOT)}` };
const QUIET = ['--no-audit', '--no-fund'];

const CONSUMER = `import { InputError, loadMesh, runCase } from 'edgewise';
const mesh = await loadMesh('node_modules/edgewise/examples/flat-plate/mesh.msh.gz');
const result = await runCase('node_modules/edgewise/examples/flat-plate/case.yaml', { out: 'library', set: { 'stop.iterations': 2 } });
const isRefused = await loadMesh('nothing.msh').catch((error) => error instanceof InputError);
console.log(mesh.dimension, result.status, isRefused);
// @ts-expect-error The types are not "any".
void result.coefficients.CX;`;

beforeAll(async () => {
  await run('npm', ['pack', '--pack-destination', folder], { cwd: ROOT });
  sources.tarball = join(folder, readdirSync(folder)[0]);
});

describe.each([20, 24])('on Node %i', (major) => {
  const runtime = join(folder, `node-${major}`);
  const env = { ...USER_ENV, PATH: `${runtime}:${USER_ENV.PATH}` };
  beforeAll(async () => {
    await installNode(major, runtime);
    expect(await run('node', ['--version'], { env })).toMatch(`v${major}.`);
  });

  test.each(['tarball', 'git'] as const)(
    'the package from its %s runs, reports, serves and can be imported',
    async (source) => {
      const cwd = join(folder, `${source}-${major}`);
      const options = { cwd, env: { ...env, EDGEWISE_HOME: join(cwd, 'home') } };
      mkdirSync(cwd);
      writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
      await run('npm', ['install', ...QUIET, sources[source]], options);
      expect(
        readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.')),
      ).toEqual(['@koromix', 'edgewise', 'koffi']);
      expect(readdirSync(join(cwd, 'node_modules/edgewise')).sort()).toEqual([
        'LICENSE',
        'README.md',
        'dist',
        'examples',
        'package.json',
      ]);

      const edgewise = join(cwd, 'node_modules/.bin/edgewise');
      const casePath = 'node_modules/edgewise/examples/flat-plate/case.yaml';
      const summary = JSON.parse(
        await run(
          edgewise,
          ['run', casePath, '--out', 'plate', '--threads', '2', '--json'],
          options,
        ),
      );
      expect(summary).toMatchObject({
        status: 'converged',
        threads: 2,
        coefficients: { CD: expect.closeTo(0.00285, 4) },
      });

      for (const [name, start] of [
        ['report.html', /^<!doctype html/i],
        ['report.pdf', /^%PDF-/],
      ] as const) {
        await run(edgewise, ['report', 'plate', '-o', name], options);
        expect(readFileSync(join(cwd, name), 'latin1').slice(0, 20)).toMatch(start);
      }

      const server = spawn(edgewise, ['serve', 'plate'], {
        ...options,
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      onTestFinished(() => void server.kill());
      const url = new URL(
        /http:\S+/.exec((await once(createInterface(server.stdout), 'line'))[0])![0],
      );
      const headers = { Authorization: `Bearer ${url.searchParams.get('token')}` };
      const get = async (path: string): Promise<string> =>
        (await fetch(new URL(path, url), { headers })).text();
      expect((await get(/src="([^"]+\.js)"/.exec(await get('/'))![1])).length).toBeGreaterThan(
        1000,
      );
      expect(await get('/api/project/examples')).toContain('naca0012');
      expect(await get('/api/project/runtime')).toBe('{}');

      expect(await run('node', ['--input-type=module', '-e', CONSUMER], options)).toBe(
        '2 finished true\n',
      );
      writeFileSync(join(cwd, 'consumer.ts'), CONSUMER);
      await run(
        'node',
        [
          join(ROOT, 'node_modules/typescript/bin/tsc'),
          '--noEmit',
          '--strict',
          '--module',
          'nodenext',
          'consumer.ts',
        ],
        options,
      );
    },
  );
});

test('a global install from git leaves a command that works', async () => {
  const prefix = join(folder, 'global');
  await run('npm', ['install', '--global', '--prefix', prefix, ...QUIET, sources.git], {
    cwd: folder,
  });
  const casePath = join(prefix, 'lib/node_modules/edgewise/examples/flat-plate/case.yaml');
  const summary = await run(
    join(prefix, 'bin/edgewise'),
    ['run', casePath, '--out', 'global-run', '--json'],
    { cwd: folder },
  );
  expect(JSON.parse(summary).status).toBe('converged');
});
