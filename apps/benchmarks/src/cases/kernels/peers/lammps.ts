import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Vectors } from '../../ecs/bodies.js';
import { type Atoms, AXES, columns, type Energies, LISTS, MELT, type Melt } from '../jobs/melt.js';
import { lmp } from './lmp.js';

/** Runs commands in a folder of their own, and returns what they wrote to the file `out` and to the screen. */
function runLammps(commands: readonly string[], data = ''): { out: string; screen: string } {
  if (!lmp) throw new Error('lmp is not on PATH.');
  const folder = mkdtempSync(join(tmpdir(), 'orrery-lammps-'));
  try {
    writeFileSync(join(folder, 'data'), data);
    writeFileSync(join(folder, 'commands'), `${commands.join('\n')}\n`);
    const { status, stdout, stderr, error } = spawnSync(lmp, ['-in', 'commands', '-log', 'none', '-nocite'], {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, OMP_NUM_THREADS: '1' },
    });
    if (status !== 0) throw new Error(`lmp failed: ${error?.message ?? stdout.slice(-500) + stderr}`);
    return { out: readFileSync(join(folder, 'out'), 'utf8'), screen: stdout };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function dataFile({ count, side, pos, vel }: Atoms): string {
  const rows = ({ x, y, z }: Vectors, type: string) =>
    Array.from({ length: count }, (_, i) => `${i + 1} ${type} ${x[i]} ${y[i]} ${z[i]}`).join('\n');
  const box = AXES.map((axis) => `0 ${side} ${axis}lo ${axis}hi`).join('\n');
  const header = `${count} atoms\n1 atom types\n${box}`;
  return `${['A melt', header, 'Atoms', rows(pos, '1'), 'Velocities', rows(vel, '')].join('\n\n')}\n`;
}

/** The melt in LAMMPS, on one core, by its own clock. `lj/cut/opt` is the tuned code of its OPT package. */
export function melt(atoms: Atoms, pairStyle: 'lj/cut' | 'lj/cut/opt'): Melt {
  const data = dataFile(atoms);
  return {
    run(steps) {
      const { out, screen } = runLammps(
        [
          'units lj',
          'read_data data',
          'mass * 1',
          `pair_style ${pairStyle} ${MELT.cutoff}`,
          'pair_coeff * * 1 1',
          `neighbor ${LISTS.skin} bin`,
          `neigh_modify every ${LISTS.steps} delay 0 check no`,
          `timestep ${MELT.dt}`,
          'fix verlet all nve',
          `run ${steps}`,
          `print '{"temperature": $(temp), "pairEnergy": $(epair)}' file out`,
        ],
        data,
      );
      const seconds = /^Loop time of (\S+)/m.exec(screen)?.[1];
      if (!seconds) throw new Error(`lmp printed no loop time:\n${screen}`);
      return { ...(JSON.parse(out) as Energies), ms: Number(seconds) * 1000 };
    },
  };
}

/** The 32,000 atoms from which LAMMPS's published Lennard-Jones benchmark starts, as it makes them. */
export function publishedStart(): Atoms {
  const cells = 20;
  const { out } = runLammps([
    'units lj',
    `lattice fcc ${MELT.density}`,
    `region cube block ${`0 ${cells} `.repeat(3)}`,
    'create_box 1 cube',
    'create_atoms 1 region cube',
    'mass * 1',
    `velocity all create ${MELT.temperature} 87287 loop geom`,
    'write_dump all custom out x y z vx vy vz modify format float %.17g',
  ]);
  const lines = out.slice(out.indexOf('ITEM: ATOMS')).trim().split('\n').slice(1);
  const rows = lines.map((line) => line.trim().split(/\s+/).map(Number));
  const from = (first: number) => columns((axis) => Float64Array.from(rows, (row) => row[first + axis]!));
  return { count: rows.length, side: cells * Math.cbrt(4 / MELT.density), pos: from(0), vel: from(3) };
}
