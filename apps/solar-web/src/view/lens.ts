import type { Point } from '@orrery/solar/simulation';
import type { Pose } from './camera.js';

/** From the camera to the Sun, where the farthest planet is at 1. */
export const CAMERA_DISTANCE = 4;

/** The outer belt's radius on the same scale, with room for the perspective. */
const REACH = 1.34;

/** A slight lean of the whole picture, in radians. */
const ROLL = 0.12;

/** The size of the canvas, and the part of it that the picture is fitted to, in CSS pixels. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly frame: DOMRect;
}

/** A place on the page, in CSS pixels. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  /** How much the perspective enlarges things there. It is 1 at the Sun. */
  readonly nearness: number;
}

/** Maps space to the page. Distances from the Sun shrink to their square root, so that both belts show. */
export class Lens {
  /** From space to right, up and towards the viewer, row by row. */
  readonly rotation: readonly number[];
  /** Pixels from the Sun to the farthest planet. */
  readonly scale: number;
  /** Where the Sun is on the page. */
  readonly x: number;
  readonly y: number;
  readonly #sun: Point;
  readonly #outer: number;

  constructor({ yaw, pitch, zoom }: Pose, { frame }: Layout, sun: Point, outer: number) {
    const right = [Math.cos(yaw), -Math.sin(yaw), 0];
    const ahead = [Math.sin(yaw), Math.cos(yaw), 0];
    const pole = [0, 0, 1];
    const up = blend(ahead, Math.sin(pitch), pole, Math.cos(pitch));
    this.rotation = [
      ...blend(right, Math.cos(ROLL), up, -Math.sin(ROLL)),
      ...blend(right, Math.sin(ROLL), up, Math.cos(ROLL)),
      ...blend(ahead, -Math.cos(pitch), pole, Math.sin(pitch)),
    ];
    // On a narrow screen the outer belt may run off the sides.
    const width = Math.max(frame.width, Math.min(frame.height, frame.width * 1.12));
    this.scale = (zoom * Math.max(Math.min(width, frame.height * 1.72), 1)) / (2 * REACH);
    this.x = frame.x + frame.width / 2;
    this.y = frame.y + frame.height * 0.47;
    this.#sun = sun;
    this.#outer = outer;
  }

  /** A point relative to the Sun, as the camera sees it. The belt's shader does the same. */
  view(point: Point): Point {
    const [x, y, z] = [point.x - this.#sun.x, point.y - this.#sun.y, point.z - this.#sun.z];
    const shrink = 1 / (Math.sqrt(Math.hypot(x, y, z) * this.#outer) || 1);
    const m = this.rotation;
    const along = (row: number): number => (m[row]! * x + m[row + 1]! * y + m[row + 2]! * z) * shrink;
    return { x: along(0), y: along(3), z: along(6) };
  }

  /** Where a result of `view` falls on the page. Undefined if it is at or behind the camera, or not finite. */
  project({ x, y, z }: Point): Spot | undefined {
    const nearness = CAMERA_DISTANCE / (CAMERA_DISTANCE - z);
    if (!(nearness > 0 && nearness < 10)) return undefined;
    return { x: this.x + x * nearness * this.scale, y: this.y - y * nearness * this.scale, nearness };
  }
}

function blend(a: readonly number[], ofA: number, b: readonly number[], ofB: number): number[] {
  return a.map((part, i) => part * ofA + b[i]! * ofB);
}
