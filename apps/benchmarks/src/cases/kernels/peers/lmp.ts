import { findProgram } from '../../../../../../scripts/workspace/programs.js';

/** The path of LAMMPS's program, where it is installed. In CI its absence throws. */
export const lmp: string | undefined = findProgram('lammps');
