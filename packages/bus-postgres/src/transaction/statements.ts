/** A line comment, the opening of a comment or of quoted text, a word, or any other character. */
const TOKEN = /--[^\r\n]*|\/\*|[eE]?'|\$(?!\d)[\w\x80-\uffff]*\$|[\w\x80-\uffff][\w$\x80-\uffff]*|\S/g;
const ROUTINE = /^CREATE (OR REPLACE|FUNCTION|PROCEDURE)\b/;
const HEAD_LENGTH = 3;

function endOfComment(text: string, from: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = from;
  for (let depth = 1; depth > 0; ) {
    const mark = marks.exec(text);
    if (!mark) return text.length;
    depth += mark[0] === '/*' ? 1 : -1;
  }
  return marks.lastIndex;
}

function endOfEscapeString(text: string, from: number): number {
  for (let index = from; index < text.length; index++) {
    if (text[index] === '\\' || text.startsWith("''", index)) index++;
    else if (text[index] === "'") return index + 1;
  }
  return text.length;
}

/** A doubled quote needs no care: it reads as two quoted texts in a row. */
function endOfQuoted(text: string, from: number, quote: string): number {
  const index = text.indexOf(quote, from);
  return index < 0 ? text.length : index + quote.length;
}

/** The tokens of SQL in upper case, without comments. Quoted text is represented by its opening quote. */
function* tokensOf(text: string): Generator<string> {
  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    const from = tokens.lastIndex;
    if (token === '/*') tokens.lastIndex = endOfComment(text, from);
    else if (/^e'$/i.test(token)) tokens.lastIndex = endOfEscapeString(text, from);
    else if (/^(['"]|\$.*\$)$/.test(token)) tokens.lastIndex = endOfQuoted(text, from, token);
    if (token !== '/*' && !token.startsWith('--')) yield token.toUpperCase();
  }
}

/** The first three tokens of each statement of a script. It reads no further than it is asked to. */
export function* statementHeads(text: string): Generator<readonly string[]> {
  let head: string[] = [];
  let previous = ';';
  // The body of a BEGIN ATOMIC routine has semicolons, and an END that is no COMMIT.
  let inBody = false;
  let opensBody = false;
  for (const token of tokensOf(text)) {
    if (inBody) inBody = !(token === 'END' && (previous === ';' || opensBody));
    else if (token === ';') {
      if (head.length > 0 && head.length < HEAD_LENGTH) yield head;
      head = [];
    } else if (head.length < HEAD_LENGTH && head.push(token) === HEAD_LENGTH) yield head;
    opensBody = previous === 'BEGIN' && token === 'ATOMIC' && ROUTINE.test(head.join(' '));
    inBody ||= opensBody;
    previous = token;
  }
  if (head.length > 0 && head.length < HEAD_LENGTH) yield head;
}

/** Whether any statement of a script is a COPY that reads from the client. To the grammar, STDOUT is STDIN. */
export function copiesFromClient(text: string): boolean {
  if (!/\bstd(in|out)\b/i.test(text)) return false;
  let [first, previous, depth] = [';', ';', 0];
  for (const token of tokensOf(text)) {
    if (previous === ';') first = token;
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (first === 'COPY' && depth === 0 && previous === 'FROM' && /^STD(IN|OUT)$/.test(token))
      return true;
    previous = token;
  }
  return false;
}

/** Whether a statement with this head begins or ends a transaction. Savepoints do not. */
export function controlsTransaction([first = '', ...rest]: readonly string[]): boolean {
  return (
    ['BEGIN', 'START', 'COMMIT', 'END', 'ABORT'].includes(first) ||
    (first === 'ROLLBACK' && !rest.includes('TO')) ||
    (first === 'PREPARE' && rest[0] === 'TRANSACTION')
  );
}
