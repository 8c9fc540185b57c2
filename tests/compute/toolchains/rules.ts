import { helper } from '@orrery/compute';

export const GRAVITY = 9.75;
export const Kind = { Rock: 0, Feather: 1 };
export const ease = (t: number): number => t * t * (3 - 2 * t);
export const lift = helper((y: number) => ease(y / GRAVITY), { uses: () => [GRAVITY, ease] });
