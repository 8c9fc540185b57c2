import type { World } from '@orrery/ecs';
import { allAsteroids } from './asteroids.js';
import { mix } from './random.js';

/** Eight hex digits that depend on every bit of every asteroid's position, but not on their order. */
export function checksum(world: World): string {
  let sum = 0;
  for (const { rock, length } of world.query(allAsteroids).chunks()) {
    const [x, y, z] = [bitsOf(rock.x), bitsOf(rock.y), bitsOf(rock.z)];
    for (let i = 0; i < length; i++) sum = (sum + mix(mix(mix(x[i]!) ^ y[i]!) ^ z[i]!)) | 0;
  }
  return (sum >>> 0).toString(16).padStart(8, '0');
}

function bitsOf(column: ArrayLike<number>): Int32Array {
  return new Int32Array(new Float32Array(column).buffer);
}
