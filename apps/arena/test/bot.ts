/**
 * Plays as a fair beginner does: it keeps away from danger and walls, goes for shards, and dashes when cornered.
 * It is given plain lists, and uses nothing from outside, so that a page can run it too.
 */
export function decide({ ship, dangers, shards }) {
  const wish = { x: -(ship.x ** 3) / 3e8, y: -(ship.y ** 3) / 8e7 };
  let dash = false;
  for (const { x, y, radius } of dangers) {
    const distance = Math.hypot(x - ship.x, y - ship.y) + 1;
    const gap = Math.max(distance - radius, 10);
    wish.x -= ((x - ship.x) / distance) * (110 / gap) ** 2;
    wish.y -= ((y - ship.y) / distance) * (110 / gap) ** 2;
    dash ||= gap < 45;
  }
  for (const { x, y } of shards) {
    const distance = Math.hypot(x - ship.x, y - ship.y) + 1;
    wish.x += ((x - ship.x) * 120) / distance ** 2;
    wish.y += ((y - ship.y) * 120) / distance ** 2;
  }
  const size = Math.hypot(wish.x, wish.y) || 1;
  return { x: Math.round((127 * wish.x) / size), y: Math.round((127 * wish.y) / size), dash };
}
