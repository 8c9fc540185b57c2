import { PHYSICS, put, readBodies, startPosition, startVelocity, take, vectors } from '../bodies.js';

// piecs and bitECS only list ids, and leave the data in the user's own typed arrays. Their loops are
// therefore the same. Each is a closure of its own over constant arrays: V8 then compiles the arrays'
// addresses and lengths into the loop, which it does not do for a function that two passes share.
// Every JavaScript loop doubles by a shift: once `* 2` has overflowed, V8 computes it in floats.

/** A system's loop over the ids that a query lists. */
export type Pass = (ids: ArrayLike<number>) => void;

/** Columns by the name of their component. */
export type Columns = Readonly<Record<string, Int32Array>>;

/** The passes of packed_5, by the components that they ask for. */
export function packedPasses({ A, B, C, D, E }: Columns): Record<string, Pass> {
  return {
    A(ids) {
      for (let i = 0, n = ids.length; i < n; i++) A![ids[i]!]! <<= 1;
    },
    B(ids) {
      for (let i = 0, n = ids.length; i < n; i++) B![ids[i]!]! <<= 1;
    },
    C(ids) {
      for (let i = 0, n = ids.length; i < n; i++) C![ids[i]!]! <<= 1;
    },
    D(ids) {
      for (let i = 0, n = ids.length; i < n; i++) D![ids[i]!]! <<= 1;
    },
    E(ids) {
      for (let i = 0, n = ids.length; i < n; i++) E![ids[i]!]! <<= 1;
    },
  };
}

/** The passes of simple_iter. */
export function simplePasses({ A, B, C, D, E }: Columns): Record<string, Pass> {
  return {
    'A B'(ids) {
      for (let i = 0, n = ids.length; i < n; i++) {
        const id = ids[i]!;
        const held = A![id]!;
        A![id] = B![id]!;
        B![id] = held;
      }
    },
    'C D'(ids) {
      for (let i = 0, n = ids.length; i < n; i++) {
        const id = ids[i]!;
        const held = C![id]!;
        C![id] = D![id]!;
        D![id] = held;
      }
    },
    'C E'(ids) {
      for (let i = 0, n = ids.length; i < n; i++) {
        const id = ids[i]!;
        const held = C![id]!;
        C![id] = E![id]!;
        E![id] = held;
      }
    },
  };
}

/** The passes of frag_iter. */
export function fragmentedPasses({ Data, Z }: Columns): Record<string, Pass> {
  return {
    Data(ids) {
      for (let i = 0, n = ids.length; i < n; i++) Data![ids[i]!]! <<= 1;
    },
    Z(ids) {
      for (let i = 0, n = ids.length; i < n; i++) Z![ids[i]!]! <<= 1;
    },
  };
}

/** The columns of `size` bodies, whose ids come from `spawn`, and the loops over them. */
export function bodyPasses(
  size: number,
  spawn: () => number,
): { move: Pass; gravity: Pass; read(ids: ArrayLike<number>): Float32Array } {
  const { dt, pull, softening } = PHYSICS;
  const pos = vectors(size + 1);
  const vel = vectors(size + 1);
  for (let i = 0; i < size; i++) {
    const id = spawn();
    put(pos, id, startPosition(i));
    put(vel, id, startVelocity(i));
  }
  const { x: px, y: py, z: pz } = pos;
  const { x: vx, y: vy, z: vz } = vel;
  return {
    move(ids) {
      for (let i = 0, n = ids.length; i < n; i++) {
        const id = ids[i]!;
        px[id]! += vx[id]! * dt;
        py[id]! += vy[id]! * dt;
        pz[id]! += vz[id]! * dt;
      }
    },
    gravity(ids) {
      for (let i = 0, n = ids.length; i < n; i++) {
        const id = ids[i]!;
        const x = px[id]!;
        const y = py[id]!;
        const z = pz[id]!;
        const squared = x * x + y * y + z * z + softening;
        const kick = (pull * dt) / (squared * Math.sqrt(squared));
        const u = vx[id]! - x * kick;
        const v = vy[id]! - y * kick;
        const w = vz[id]! - z * kick;
        vx[id] = u;
        vy[id] = v;
        vz[id] = w;
        px[id] = x + u * dt;
        py[id] = y + v * dt;
        pz[id] = z + w * dt;
      }
    },
    read: (ids) => readBodies(ids.length, (i) => [take(pos, ids[i]!), take(vel, ids[i]!)]),
  };
}
