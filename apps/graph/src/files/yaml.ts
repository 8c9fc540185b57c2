import type { Label, Source } from '@orrery/diagnostics';
import { isNode, parseDocument } from 'yaml';
import { brokenManifest } from '../errors.js';
import { Document } from './document.js';

/** Parses YAML. An empty file is an empty object. */
export function parseYaml(source: Source): Document {
  const refuse = (label: Label): never => {
    const help = 'Indent with spaces, and quote each pattern that starts with "!" or "*".';
    throw brokenManifest('is not valid YAML', { source, labels: [label] }, help);
  };
  // A lone CR is a line break in YAML, but not to this parser. Replacing it moves no position.
  const yaml = parseDocument(source.text.replace(/\r(?!\n)/g, '\n'), {
    prettyErrors: false,
    logLevel: 'error',
  });
  // An unquoted `!pattern` is a tag, which the parser only warns about.
  const problem = yaml.errors[0] ?? yaml.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (problem) refuse({ start: problem.pos[0], end: problem.pos[1], message: problem.message });

  let value: unknown;
  try {
    value = yaml.toJS();
  } catch (error) {
    // An unquoted `*pattern` is an alias, which fails only here and without a position.
    const { message } = error as Error;
    const start = Math.max(0, source.text.indexOf(`*${message.split(': ').at(-1)}`));
    refuse({ start, end: start + 1, message });
  }
  return new Document(source, value ?? {}, (path) => {
    const node = yaml.getIn(path, true);
    return isNode(node) && node.range ? { start: node.range[0], end: node.range[1] } : undefined;
  });
}
