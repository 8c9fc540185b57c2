import { extname, join } from 'node:path';
import type { Source } from '@orrery/diagnostics';
import ini from 'ini';
import { Document } from './document.js';
import { parseJson } from './json.js';
import { parseJson5 } from './json5.js';
import { readSource } from './source.js';
import { parseYaml } from './yaml.js';

const PARSERS: Readonly<Record<string, (source: Source) => Document>> = {
  '.json': parseJson,
  '.json5': parseJson5,
  '.yaml': parseYaml,
  '.yml': parseYaml,
};

function parseIni(source: Source): Document {
  return new Document(source, ini.parse(source.text), () => undefined);
}

/** Parses the first of these files that a directory has, by its extension. One with none is like `.npmrc`. */
export async function readDocument(directory: string, ...names: string[]): Promise<Document | undefined> {
  for (const name of names) {
    const source = await readSource(join(directory, name));
    if (source) return (PARSERS[extname(name)] ?? parseIni)(source);
  }
  return undefined;
}
