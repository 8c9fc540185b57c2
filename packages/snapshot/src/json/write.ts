import { tooLarge } from '../errors.js';
import { MAX_JSON_BYTES } from '../limits.js';
import { type Group, type Layout, type Snapshot, shapesIn, VERSION } from '../snapshot.js';
import { FORMAT, printCell } from './cells.js';

/** A snapshot as JSON, with a line for each component, entity and resource, so that it reads and diffs well. */
export function writeJson(snapshot: Snapshot & { readonly layout: Layout }): string {
  const encoder = new TextEncoder();
  let room = MAX_JSON_BYTES - 256;
  const counted = (line: string): string => {
    room -= (/^[ -~]*$/.test(line) ? line : encoder.encode(line)).length + ',\n    '.length;
    if (room < 0) throw tooLarge(MAX_JSON_BYTES);
    return line;
  };
  const components = shapesIn(snapshot).map(({ name, fields }) =>
    counted(member(name, inline(fields.map((field) => member(field.name, `"${field.type}"`))))),
  );
  const requires = shapesIn(snapshot).flatMap(({ name, requires }) =>
    requires?.length ? counted(member(name, list(requires))) : [],
  );
  const entities: string[] = [];
  let count = 0;
  for (const group of snapshot.groups) {
    const print = entityPrinter(group);
    for (let row = 0; row < group.entities.length; row++, count++)
      entities[group.positions?.[row] ?? count] = counted(print(row));
  }
  const layout = (['order', 'free', 'retired', 'floors'] as const).flatMap((name) =>
    snapshot.layout[name].length > 0 ? counted(member(name, list(snapshot.layout[name]))) : [],
  );
  const resources = Array.from(snapshot.resources, ([name, json]) =>
    counted(member(name, JSON.stringify(json))),
  );
  return `{
  "format": "${FORMAT}",
  "version": ${VERSION},
  "components": {${block(components)}},
  "requires": {${block(requires)}},
  "entities": [${block(entities)}],
  "resources": {${block(resources)}},
  "layout": {${block(layout)}}
}
`;
}

/** Returns the function that prints the rows of a group, to be called for each in turn. */
function entityPrinter({ entities, parts }: Group): (row: number) => string {
  const nextCell = parts.map(() => 0);
  return (row) => {
    const components: string[] = [];
    const ranked: string[] = [];
    for (const [part, { shape, columns, ranks, counts }] of parts.entries()) {
      const first = nextCell[part]!;
      const cells = Array.from({ length: counts?.[row] ?? 1 }, (_, link) => first + link);
      nextCell[part] = first + cells.length;
      const each = (print: (cell: number) => string): string =>
        member(shape.name, counts ? `[${cells.map(print).join(', ')}]` : print(first));
      components.push(
        each((cell) =>
          inline(shape.fields.map(({ name, type }, i) => member(name, printCell(type, columns[i]![cell])))),
        ),
      );
      if (ranks) ranked.push(each((cell) => `${ranks[cell]}`));
    }
    const ranks = ranked.length > 0 ? `, "ranks": ${inline(ranked)}` : '';
    return `{ "id": ${entities[row]}, "components": ${inline(components)}${ranks} }`;
  };
}

function list(items: ArrayLike<string | number>): string {
  return `[${Array.from(items, (item) => JSON.stringify(item)).join(', ')}]`;
}

function member(name: string, text: string): string {
  return `${JSON.stringify(name)}: ${text}`;
}

function inline(members: readonly string[]): string {
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

function block(lines: readonly string[]): string {
  return lines.length > 0 ? `\n    ${lines.join(',\n    ')}\n  ` : '';
}
