// Installs the npm packages unless those of the lock file are there, and for the tests a Chromium
// with --browser, Gmsh with --gmsh, and an MPI with --mpi.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { systemChromium } from './chromium.js';
import { ROOT, runOrExit } from './commands.js';

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(lockFile) {
  const path = join(ROOT, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

function installPackages() {
  const installed = lockedPackages('node_modules/.package-lock.json');
  const wanted = Object.entries(lockedPackages('package-lock.json')).filter(
    ([path, { optional }]) => path !== '' && !optional,
  );
  if (wanted.some(([path, { version }]) => installed[path]?.version !== version)) {
    runOrExit('npm ci --include=dev --no-audit --no-fund');
  }
}

const isRoot = process.getuid?.() === 0;
const systemOf = () =>
  existsSync('/etc/os-release')
    ? /^ID=(\w+)$/m.exec(readFileSync('/etc/os-release', 'utf8'))?.[1]
    : undefined;

async function lacksBrowser() {
  if (systemChromium()) return false;
  const { chromium } = await import('@playwright/test');
  return !existsSync(chromium.executablePath());
}

const lacksGmsh = () => !process.env.EDGEWISE_GMSH && spawnSync('gmsh', ['--version']).status !== 0;

const lacksMpi = () => spawnSync('mpirun', ['--version']).status !== 0;

/** One call of apt serves all. */
async function installPrograms() {
  const wantsBrowser = process.argv.includes('--browser') && (await lacksBrowser());
  const wantsGmsh = process.argv.includes('--gmsh') && lacksGmsh();
  // Debian's browser brings the libraries that it needs, and can be had where Playwright's
  // downloads cannot.
  const browserFromApt = wantsBrowser && isRoot && systemOf() === 'debian';
  const wantsMpi = process.argv.includes('--mpi') && lacksMpi();
  const hasApt = isRoot && ['debian', 'ubuntu'].includes(systemOf() ?? '');
  const gmshFromApt = wantsGmsh && hasApt;
  const packages = [
    browserFromApt && 'chromium-headless-shell',
    gmshFromApt && 'gmsh',
    wantsMpi && hasApt && 'openmpi-bin',
  ].filter(Boolean);
  if (packages.length > 0) {
    runOrExit(
      `apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends -o Dpkg::Options::=--force-unsafe-io ${packages.join(' ')}`,
    );
  }
  if (wantsBrowser && !browserFromApt) {
    runOrExit(`npx playwright install ${isRoot ? '--with-deps ' : ''}chromium`);
  }
  if (wantsGmsh && !gmshFromApt) {
    console.warn('Gmsh is not on the PATH. Tests that need it are skipped if it cannot be found.');
  }
  if (wantsMpi && !hasApt) console.warn('There is no mpirun. The test that needs it is skipped.');
}

installPackages();
await installPrograms();
