/** The range of `Camera.zoom`. */
export const ZOOM = { min: 0.5, max: 8 } as const;

/** Where the camera looks from. Angles are in radians. */
export interface Pose {
  yaw: number;
  /** Above the plane of the belts. */
  pitch: number;
  /** At 1, the whole system fits the page. */
  zoom: number;
}

/** How quickly the camera closes in on its goal, for each second. */
const EASING = 7;

/** Circles the Sun. Input moves its goal, and it follows smoothly. */
export class Camera {
  readonly goal: Pose;
  readonly pose: Pose;
  readonly #home: Pose;
  readonly #calm: boolean;

  /** A calm camera jumps to its goal. */
  constructor(pitch: number, calm: boolean) {
    this.#home = { yaw: -0.35, pitch, zoom: 1 };
    this.#calm = calm;
    this.goal = { ...this.#home };
    this.pose = { ...this.#home };
  }

  turn(yaw: number, pitch: number): void {
    this.goal.yaw += yaw;
    this.goal.pitch = Math.min(Math.max(this.goal.pitch + pitch, -Math.PI / 2), Math.PI / 2);
  }

  zoomBy(factor: number): void {
    this.goal.zoom = Math.min(Math.max(this.goal.zoom * factor, ZOOM.min), ZOOM.max);
  }

  reset(): void {
    Object.assign(this.goal, this.#home);
  }

  /** Moves towards the goal. */
  follow(seconds: number): void {
    const kept = this.#calm ? 0 : Math.exp(-EASING * seconds);
    for (const part of ['yaw', 'pitch', 'zoom'] as const) {
      const gap = (this.pose[part] - this.goal[part]) * kept;
      this.pose[part] = this.goal[part] + (Math.abs(gap) < 1e-4 ? 0 : gap);
    }
  }
}
