import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { locateGmsh } from '../../src/formats/gmsh/find-gmsh.ts';
import { readMesh } from '../../src/formats/read-mesh.ts';
import { meshBody } from '../../src/library/index.ts';
import { assembleMesh } from '../../src/mesh/assembly/assemble-mesh.ts';
import { disassembleMesh } from '../../src/mesh/assembly/disassemble.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { pointOf } from '../../src/mesh/node-images.ts';
import { runAdaptation } from '../../src/studies/adapt/run-adaptation.ts';
import { scratchFolder, writeCase } from '../case/cases.ts';

const gmsh = locateGmsh();

test('a plate of hexahedra, whose layers end at its edge, keeps the friction of Blasius', async () => {
  const raw = disassembleMesh(
    boxMesh({
      cells: 'hexahedron',
      divisions: [16, 2, 16],
      map: ([x, y, z]) => [
        ((4 * x - 1) * Math.abs(4 * x - 1)) / 9,
        y / 5,
        Math.expm1(7 * z) / Math.expm1(7),
      ],
    }),
  );
  const floor = raw.blocks.find(({ groups }) => groups.includes('zMin'))!;
  const isAft = (at: number): boolean =>
    floor.nodes
      .subarray(at - (at % 4), at - (at % 4) + 4)
      .every((node) => raw.points[3 * node] >= 0);
  const blocks = [
    ...raw.blocks.filter((block) => block !== floor),
    { ...floor, nodes: floor.nodes.filter((_, at) => !isAft(at)) },
    { ...floor, nodes: floor.nodes.filter((_, at) => isAft(at)), groups: ['plate'] },
  ];
  const text = `mesh: channel.msh
physics: laminar
freestream: { mach: 0.2, reynolds: 1e4 }
reference: { area: 0.2, length: 1 }
boundaries: { plate: wall, zMin: symmetry, yMin: symmetry, yMax: symmetry, zMax: farfield, xMin: inflow, xMax: outflow }
`;
  const casePath = writeCase(text, assembleMesh({ ...raw, blocks }, 'plate'));
  const { cycles } = await runAdaptation({ casePath, nodes: 1500, threads: 1 });
  expect(cycles.map(({ status }) => status)).toEqual(['converged', 'converged', 'converged']);
  expect(cycles[2].nodes).toBeLessThanOrEqual(1500);
  expect(Math.abs(cycles[2].values!.CD! / 0.01328 - 1)).toBeLessThan(0.08);
});

test.skipIf(!gmsh)('a water pipe from a STEP file stays round, and keeps its flow', async () => {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'pipe.geo'),
    'SetFactory("OpenCASCADE"); Cylinder(1) = {0, 0, 0, 80, 0, 0, 20};\nSave "pipe.step";\n',
  );
  execFileSync(gmsh!, ['pipe.geo', '-0', '-v', '1'], { cwd: folder });
  const { casePath } = await meshBody(join(folder, 'pipe.step'), join(folder, 'out'), {
    flow: 'inside',
    fluid: 'water',
    speed: 0.01,
    size: 'coarse',
    scale: 3,
  });
  const study = await runAdaptation({ casePath, of: ['pressureLoss'], nodes: 1500, threads: 1 });
  const last = study.cycles.at(-1)!;
  const mesh = readMesh(join(study.folder, last.mesh));
  const { faces } = mesh.patches.find(({ name }) => name === 'wall')!;
  const radii = [...faces[0].nodes].map((node) => Math.hypot(...pointOf(mesh, node).slice(1)));
  expect(study.cycles.map(({ status }) => status)).toEqual(['converged', 'converged', 'converged']);
  expect(Math.max(...radii.map((radius) => Math.abs(radius / 0.02 - 1)))).toBeLessThan(2e-4);
  expect(last.summary!.quantities!.volumeFlow! / (0.01 * Math.PI * 0.02 ** 2)).toBeGreaterThan(
    0.98,
  );
});
