// The shapes of the game. Each is drawn once with its glow, which would be too slow in every frame.

interface Shape {
  readonly colour: string;
  /** Nothing of it is farther from its middle. */
  readonly size: number;
  /** An SVG path that points to the right. */
  readonly path: string;
  /** Radians a second. Without it, the shape follows its heading. */
  readonly tumble?: number;
}

const ring = (radius: number): string =>
  `M${radius} 0A${radius} ${radius} 0 1 0 ${-radius} 0A${radius} ${radius} 0 1 0 ${radius} 0`;

const SHIP = 'M24 0L-2 9L-15 18L-11 6L-15 0L-11 -6L-15 -18L-2 -9ZM11 0L-3 4V-4Z';

const SHAPES: Readonly<Record<string, Shape>> = {
  ship: { colour: '#35e6ff', size: 24, path: SHIP },
  ally: { colour: '#f2f5ff', size: 24, path: SHIP },
  turret: { colour: '#35e6ff', size: 12, path: `${ring(5)}M5 0H12` },
  bolt: { colour: '#6ff3ff', size: 24, path: 'M8 0L2 1.6L-24 0L2 -1.6Z' },
  shard: { colour: '#6dff9c', size: 7, path: 'M7 0L0 4.5L-7 0L0 -4.5Z', tumble: 4 },
  dart: { colour: '#ff3d9a', size: 17, path: 'M17 0L-12 12L-5 0L-12 -12Z' },
  hornet: { colour: '#ffe14d', size: 22, path: 'M22 0L2 7L-4 16L-16 11L-7 0L-16 -11L-4 -16L2 -7ZM2 7V-7' },
  rock: {
    colour: '#8f7bff',
    size: 44,
    path: 'M42 -6L33 24L8 41L-24 34L-42 8L-34 -24L-8 -42L24 -34ZM42 -6L14 -12L-8 -42M14 -12L-10 14L-42 8M-10 14L8 41',
    tumble: 0.5,
  },
  pebble: {
    colour: '#8f7bff',
    size: 22,
    path: 'M21 -3L11 17L-10 18L-21 1L-10 -18L10 -17ZM21 -3L-2 2L-10 18M-2 2L-10 -18',
    tumble: -1.3,
  },
  gunship: {
    colour: '#ff8a3d',
    size: 34,
    path: `M32 8L14 12L2 27L-22 22L-28 0L-22 -22L2 -27L14 -12L32 -8L20 0Z${ring(9)}`,
  },
  dreadnought: {
    colour: '#ff4757',
    size: 64,
    path: `M62 0L42 24L31 54L0 48L-31 54L-42 24L-62 0L-42 -24L-31 -54L0 -48L31 -54L42 -24ZM35 0L17 30H-17L-35 0L-17 -30H17Z${ring(15)}${ring(5)}`,
    tumble: 0.4,
  },
  foeTurret: { colour: '#ff8a3d', size: 16, path: 'M6 6H-6V-6H6ZM6 0H16' },
  orb: { colour: '#ff5a36', size: 8, path: `${ring(7)}${ring(3.5)}${ring(1)}` },
};

const UNKNOWN: Shape = { colour: '#ffffff', size: 12, path: ring(12) };
/** The room around a shape for its glow, and the pixels of a sprite to each unit of the arena. */
const GLOW = 22;
const SHARPNESS = 2;

export function shapeOf(name: string): Shape {
  return SHAPES[name] ?? UNKNOWN;
}

const sprites = new Map<Shape, OffscreenCanvas>();

function paint({ colour, size, path }: Shape): OffscreenCanvas {
  const half = (size + GLOW) * SHARPNESS;
  const sprite = new OffscreenCanvas(2 * half, 2 * half);
  const pen = sprite.getContext('2d')!;
  const outline = new Path2D(path);
  pen.setTransform(SHARPNESS, 0, 0, SHARPNESS, half, half);
  pen.lineJoin = pen.lineCap = 'round';
  pen.fillStyle = `${colour}2e`;
  pen.fill(outline);
  pen.strokeStyle = pen.shadowColor = colour;
  pen.lineWidth = 3;
  for (const blur of [GLOW, GLOW / 3]) {
    pen.shadowBlur = blur * SHARPNESS * 0.8;
    pen.stroke(outline);
  }
  pen.shadowBlur = 0;
  pen.strokeStyle = '#ffffffc0';
  pen.lineWidth = 1.1;
  pen.stroke(outline);
  return sprite;
}

/** Draws a shape at the pen's origin. */
export function stamp(pen: CanvasRenderingContext2D, shape: Shape): void {
  if (!sprites.has(shape)) sprites.set(shape, paint(shape));
  const half = shape.size + GLOW;
  pen.drawImage(sprites.get(shape)!, -half, -half, 2 * half, 2 * half);
}
