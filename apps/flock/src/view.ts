import { definePlugin, Stage, system, Time } from '@orrery/app';
import { output, rowKernel } from '@orrery/compute';
import { query } from '@orrery/ecs';
import * as three from 'three';
import { CRUISE, flockPlugin, HEIGHT, Position, Predator, Velocity, WIDTH } from './flock.js';

/** Writes what an `InstancedMesh` needs of each boid: a 4×4 matrix, by columns, and a colour. */
const pose = rowKernel(
  'pose',
  query({ pos: Position, vel: Velocity }),
  { matrix: output.rows('f32', 16), colour: output.rows('f32', 3) },
  ({ pos, vel }, { matrix, colour }) => {
    const speed = Math.hypot(vel.x, vel.y) + 0.001;
    const cos = vel.x / speed;
    const sin = vel.y / speed;
    matrix[0] = matrix[5] = cos;
    matrix[1] = sin;
    matrix[4] = -sin;
    matrix[10] = matrix[15] = 1;
    matrix[12] = pos.x;
    matrix[13] = pos.y;

    // The hue follows the heading, and a boid that flees glows.
    const panic = Math.max(speed / CRUISE - 1.1, 0);
    colour[0] = 0.36 + 0.34 * cos + panic;
    colour[1] = 0.28 + 0.22 * sin - 0.08 * cos + 0.45 * panic;
    colour[2] = Math.max(0.55 - 0.34 * cos - 0.26 * sin - 0.5 * panic, 0.1);
  },
  { uses: () => [CRUISE] },
);

/** Draws the flock on a canvas, and puts the predator at the pointer. */
export const viewPlugin = definePlugin({
  name: 'view',
  requires: [flockPlugin],
  build(app, { canvas, count }: { readonly canvas: HTMLCanvasElement; readonly count: number }) {
    const renderer = new three.WebGLRenderer({ canvas, antialias: true });
    const camera = new three.OrthographicCamera();
    camera.position.set(WIDTH / 2, HEIGHT / 2, 1);
    camera.updateMatrixWorld();

    const dart = new three.CircleGeometry(1, 3).scale(3, 1.1, 1);
    const glow = new three.MeshBasicMaterial({
      blending: three.AdditiveBlending,
      transparent: true,
      opacity: 0.8,
    });
    const boids = new three.InstancedMesh(dart, glow, count);
    const colours = new three.InstancedBufferAttribute(new Float32Array(3 * count), 3);
    boids.instanceColor = colours;
    boids.frustumCulled = glow.depthTest = false;
    const ring = new three.Mesh(
      new three.RingGeometry(7, 9),
      new three.MeshBasicMaterial({ color: 0xffc27a }),
    );
    const scene = new three.Scene().add(boids, ring);

    // The sky covers the window, and what does not fit is cut off.
    new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = canvas;
      const half = Math.min(WIDTH / width, HEIGHT / height) / 2;
      Object.assign(camera, {
        left: -half * width,
        right: half * width,
        top: half * height,
        bottom: -half * height,
      });
      camera.updateProjectionMatrix();
      renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    }).observe(canvas);

    let pointer: three.Vector3 | undefined;
    canvas.addEventListener('pointermove', ({ offsetX, offsetY }) => {
      const [x, y] = [offsetX / canvas.clientWidth, offsetY / canvas.clientHeight];
      pointer = new three.Vector3(2 * x - 1, 1 - 2 * y).unproject(camera);
    });
    canvas.addEventListener('pointerleave', () => {
      pointer = undefined;
    });

    const hunt = system('hunt', { predator: Predator, time: Time }, ({ predator, time }) => {
      // Without a pointer, the predator roams by itself.
      predator.x = pointer?.x ?? WIDTH * (0.5 + 0.35 * Math.sin(0.23 * time.elapsed));
      predator.y = pointer?.y ?? HEIGHT * (0.5 + 0.35 * Math.sin(0.37 * time.elapsed));
    });

    const draw = system('draw', { pose, predator: Predator }, ({ pose, predator }) => {
      const { matrix, colour } = pose({});
      boids.instanceMatrix.array = matrix;
      colours.array = colour;
      boids.instanceMatrix.needsUpdate = colours.needsUpdate = true;
      ring.position.set(predator.x, predator.y, 0);
      renderer.render(scene, camera);
    });

    app.addSystems(Stage.PreUpdate, hunt).addSystems(Stage.PostUpdate, draw);
  },
});
