import { tooLarge } from '../errors.js';
import { MAX_JSON_BYTES } from '../limits.js';
import { type Group, type Snapshot, shapesIn, VERSION } from '../snapshot.js';
import { FORMAT, printCell } from './cells.js';

/** A snapshot as JSON, with a line for each component, entity and resource, so that it reads and diffs well. */
export function writeJson(snapshot: Snapshot): string {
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
  const entities = snapshot.groups.flatMap((group) =>
    Array.from(group.entities, (_, row) => counted(printEntity(group, row))),
  );
  const resources = Array.from(snapshot.resources, ([name, json]) =>
    counted(member(name, JSON.stringify(json))),
  );
  return `{
  "format": "${FORMAT}",
  "version": ${VERSION},
  "components": {${block(components)}},
  "entities": [${block(entities)}],
  "resources": {${block(resources)}}
}
`;
}

function printEntity({ entities, parts }: Group, row: number): string {
  const components = parts.map(({ shape, columns }) =>
    member(
      shape.name,
      inline(shape.fields.map(({ name, type }, i) => member(name, printCell(type, columns[i]![row])))),
    ),
  );
  const ranks = parts.flatMap(({ shape, ranks }) => (ranks ? member(shape.name, `${ranks[row]}`) : []));
  const ranked = ranks.length > 0 ? `, "ranks": ${inline(ranks)}` : '';
  return `{ "id": ${entities[row]}, "components": ${inline(components)}${ranked} }`;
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
