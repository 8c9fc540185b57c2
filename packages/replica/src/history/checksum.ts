import { type ComponentColumns, type ComponentType, exportWorld, isRelation, type World } from '@orrery/ecs';
import { Hash } from './hash.js';

/**
 * A 53-bit number that is equal for equal worlds, in any process and engine. It covers the ids, the names and values of
 * the components, and the order of links. Give `components` to cover only those, beside all the ids.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { checksum } from '@orrery/replica';
 *
 * const Score = component('Score', { points: 'i32' });
 * const [mine, yours] = [new World(), new World()];
 * mine.spawn(Score({ points: 1 }));
 * yours.spawn(Score({ points: 2 }));
 * console.log(checksum(mine) === checksum(yours)); // false
 * ```
 */
export function checksum(world: World, components?: readonly ComponentType[]): number {
  const [sum, hash] = [new Hash(), new Hash()];
  const empty = new Hash();
  for (const group of exportWorld(world, components).groups) {
    const { entities } = group;
    for (let row = 0; row < entities.length; row++) sum.add(hash.from(empty).number(entities[row]!));
    for (const part of group.components) addComponent(sum, entities, part);
  }
  return (sum.high >>> 11) * 2 ** 32 + (sum.low >>> 0);
}

/** Adds a hash for each entity that has the component, or for each of its links. */
function addComponent(sum: Hash, entities: ArrayLike<number>, part: ComponentColumns): void {
  const { component, columns, counts } = part;
  const ranks = isRelation(component) ? part.ranks : undefined;
  const fields = Object.keys(columns)
    .filter((name) => typeof component.fields[name] === 'string')
    .sort()
    .map((name) => ({ name, cells: columns[name]!, isFlag: component.fields[name] === 'bool' }));
  const kind = new Hash().text(component.name);
  for (const { name } of fields) kind.text(name);

  const hash = new Hash();
  for (let row = 0, cell = 0; row < entities.length; row++) {
    for (let link = 0; link < (counts?.[row] ?? 1); link++, cell++) {
      hash
        .from(kind)
        .number(entities[row]!)
        .word(link)
        .word(ranks?.[cell] ?? 0);
      for (const { cells, isFlag } of fields) {
        const value = cells[cell];
        if (isFlag) hash.word(value ? 1 : 0);
        else if (typeof value === 'number') hash.number(value);
        else if (typeof value === 'bigint') hash.bigint(value);
        else hash.text(String(value));
      }
      sum.add(hash);
    }
  }
}
