// Two "machines" are two network namespaces with names of their own, joined by a virtual cable.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { exampleCase } from '../../bench/solver/cases.ts';
import { readRunInfo } from '../../src/run-folder/run-info.ts';
import { startRun } from '../../src/run/start-run.ts';
import { scratchFolder } from '../case/cases.ts';
import { LOOPBACK_MPI } from '../parted/loopback.ts';
import { expectSameForces, forceDifference } from '../parted/runs.ts';
import { edgewise } from '../run/processes.ts';
import {
  hasIterated,
  hasSaved,
  MPIS,
  processesOf,
  requireOwnCluster,
  until,
  type MpiName,
} from './jobs.ts';

beforeAll(requireOwnCluster);

const ADDRESSES = ['10.77.0.1', '10.77.0.2'];
const LINK = 'cable';
const { path: casePath } = exampleCase('naca0012');

async function twoMachines(home: string) {
  const holders = ADDRESSES.map((address) => {
    // UCX finds the devices in /sys, which shows those of the namespace that mounted it.
    const begin = `hostname ${address}; mount -t sysfs sysfs /sys; ip link set lo up; echo; exec sleep infinity`;
    return spawn('unshare', ['--net', '--uts', '--mount', 'sh', '-c', begin]);
  });
  onTestFinished(() => holders.forEach((holder) => holder.kill('SIGKILL')));
  await Promise.all(holders.map(({ stdout }) => once(stdout, 'data')));
  const entries = holders.map(({ pid }) => [
    'nsenter',
    `--target=${pid}`,
    '--net',
    '--uts',
    '--mount',
  ]);
  const ip = (machine: number, words: string): string =>
    String(execFileSync('nsenter', [...entries[machine].slice(1), 'ip', ...words.split(' ')]));
  ip(0, `link add ${LINK} type veth peer name ${LINK} netns ${holders[1].pid}`);
  ADDRESSES.forEach((address, machine) => {
    ip(machine, `address add ${address}/24 dev ${LINK}`);
    ip(machine, `link set ${LINK} up`);
  });
  for (const machine of [0, 1]) {
    await until(() => expect(ip(machine, `link show ${LINK}`)).toContain('state UP'));
  }
  // In the place of ssh. Either launcher uses it for the second machine alone.
  const agent = join(home, 'enter');
  const script = `while [ "$1" != ${ADDRESSES[1]} ]; do shift; done; shift`;
  writeFileSync(agent, `#!/bin/sh\n${script}\nexec ${entries[1].join(' ')} sh -c "$*"\n`, {
    mode: 0o755,
  });

  function mpirun(mpi: MpiName, ranks: readonly number[], words: readonly string[], env = {}) {
    const hosts = ADDRESSES.map((address, machine) => `${address}:${ranks[machine]}`).join();
    const flags =
      mpi === 'mpich'
        ? ['-launcher', 'rsh', '-launcher-exec', agent, '-hosts', hosts]
        : ['--mca', 'plm_rsh_agent', agent, '--host', hosts];
    return edgewise(['run', ...words, '--mpi'], {
      launcher: [...entries[0], `mpirun.${mpi}`, ...flags, '-n', String(ranks[0] + ranks[1])],
      env: {
        ...LOOPBACK_MPI,
        OMPI_MCA_oob_tcp_if_include: LINK,
        OMPI_MCA_btl: 'self,tcp',
        OMPI_MCA_btl_tcp_if_include: LINK,
        HYDRA_IFACE: LINK,
        UCX_TLS: 'self,tcp',
        UCX_NET_DEVICES: LINK,
        ...env,
      },
    });
  }
  return { mpirun, cutCable: () => ip(1, `link set ${LINK} down`) };
}

test.each(MPIS)(
  'under %s, a run is killed on one of two machines, and resumes on three ranks',
  async (mpi) => {
    const home = scratchFolder();
    const folder = join(home, 'run');
    const threads = await startRun({ casePath, out: join(home, 'threads'), threads: 2 }).finished;
    const { mpirun } = await twoMachines(home);

    // With this goal it cannot end before it has saved.
    const { ended } = mpirun(
      mpi,
      [1, 1],
      [casePath, '--out', folder, '--set', 'stop.residualDrop=16'],
    );
    await hasSaved(folder, ended);
    process.kill(processesOf(folder).get(1)!, 'SIGKILL');
    expect((await ended).status).not.toBe(0);
    await until(() => expect(processesOf(folder).size).toBe(0));

    const { status, stderr } = await mpirun(mpi, [2, 1], [casePath, '--out', folder, '--resume'])
      .ended;
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/Resuming at iteration [1-9].* on 3 ranks/);
    const { summary } = readRunInfo(folder);
    console.log(
      `${stderr}Forces within ${forceDifference(summary!, threads.summary).toExponential(1)}`,
    );
    expect(summary!.ranks!.machines).toBe(2);
    expectSameForces(summary!, threads.summary);
  },
);

test.each(MPIS)('under %s, a cut cable ends the job', async (mpi) => {
  const home = scratchFolder();
  const folder = join(home, 'run');
  const { mpirun, cutCable } = await twoMachines(home);
  const words = [casePath, '--out', folder, '--set', 'stop.residualDrop=16'];
  mpirun(mpi, [1, 1], words, { EDGEWISE_MPI_TIMEOUT: '20' });
  await hasIterated(folder, 2);
  cutCable();
  await until(() => expect(processesOf(folder).size).toBe(0));
  expect(readRunInfo(folder).failure).toMatch(/not answered for 20 seconds/);
});
