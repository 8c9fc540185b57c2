import { OUTER_PLANETS } from '@orrery/solar/simulation';
import { expect, it } from 'vitest';
import { PLANETS_CSV as CSV, folderWith } from '../../test/program.js';

const EUROPEAN = CSV.replaceAll(',', ';').replaceAll('.', ',');
const eachRow = (change) =>
  CSV.trim()
    .split('\n')
    .map((line) => change(line.split(',')).join(','))
    .join('\n');

async function bodiesIn(contents) {
  const { results, read } = folderWith({ 'bodies.csv': contents });
  await results('bodies.csv --asteroids 0 --steps 0 --save state.json');
  return JSON.parse(read('state.json')).entities.map(({ components }) => components.Body);
}

it.each([
  ['as shipped', CSV],
  ['with a byte-order mark and CRLF', `\ufeff${CSV.replaceAll('\n', '\r\n')}`],
  ['in UTF-16 with tabs', Buffer.from(`\ufeff${CSV.replaceAll(',', '\t')}`, 'utf16le')],
  ['in big-endian UTF-16 with no mark', Buffer.from(CSV, 'utf16le').swap16()],
  ['with semicolons and decimal commas', `sep=;\n${EUROPEAN}`],
  ['with quoted decimal commas', eachRow((cells) => cells.map((cell) => `"${cell.replace('.', ',')}"`))],
  ['with other case, spaces and units', CSV.replace(/.*/, ' Name , MASS,X (AU),y,z,V X,v_y,vz')],
  ['with columns in another order, and one more', eachRow((cells) => ['other', ...cells.reverse()])],
  [
    'with a title, blank rows and a comment',
    `The "outer planets, by mass\n\n${CSV.replaceAll('\n', '\n,,\n\n')}# end`,
  ],
  [
    'with rows that are commented out',
    `${CSV}# Far,1,9,9,9,0,0,0\n #Near,1,8,8,8,0,0,0\n# a 5" disc, "unclosed\n`,
  ],
  [
    'amid a million blank rows and comments',
    `${'\n#\n,,\n'.repeat(1e5)}${CSV}${'\n \n,,\n"",""\n# c,d\n'.repeat(14e4)}`,
  ],
  ['under a header that is a comment', `# ${CSV}`],
  ['with notes whose lines look like comments', CSV.replaceAll('\n', ',"a ""b""\n\n# c"\n')],
  [
    'with a first column of colours and errors',
    eachRow((cells) => [cells[0] === 'Sun' ? '#N/A' : '#ffcc00', ...cells]),
  ],
  ['with line breaks in headings', `Title\n${CSV.replace('mass,x', '"mass\n(kg)","x\r\n(AU)"')}`],
  ['with empty columns at the end', CSV.replaceAll('\n', ',,\n')],
  ['with a further column of numbers', CSV.replaceAll('\n', ',1\n').replace('vz,1', 'vz,radius')],
  ['with full-width digits', CSV.replaceAll('1', '１')],
  ['under a comment that lists the columns', `# name,mass,x,y,z,vx,vy,vz\n${CSV}`],
  ['with spaces around quotes', eachRow((cells) => cells.map((cell) => ` "${cell}" `))],
  ['copied out of Markdown', `\`\`\`csv\n${CSV.replaceAll('-', '−')}\`\`\`\n`],
])('reads the outer planets %s', async (_, contents) => {
  expect(await bodiesIn(contents)).toEqual(OUTER_PLANETS);
});

it('reads a name in a Windows code page, and a mark that other cells show to be decimal', async () => {
  const bodies = await bodiesIn(Buffer.from('name;mass;x;y;z;vx;vy;vz\nCérès;1,234;0,5;0;0;0;0;0', 'latin1'));
  expect(bodies).toMatchObject([{ name: 'Cérès', mass: 1.234, x: 0.5 }]);
});

it('reads a name that starts with # if it is quoted', async () => {
  expect(await bodiesIn('name,mass,x,y,z,vx,vy,vz\n"#1",1,0,0,0,0,0,0')).toMatchObject([{ name: '#1' }]);
});

it.each([
  ['only comments', '# one\n,,\n# two', 'only comments and blank rows'],
  ['a bad row below a comment', `${CSV}\n# Far,1\nPluto,1`, 'line 9, x is empty'],
  ['a missing column', `Title\n${CSV.replace(',vy', ',speed')}`, 'line 2 is missing the column "vy"'],
  ['a column twice', CSV.replace('vz', 'vz,X'), 'line 1 has the column "x" twice'],
  ['no bodies', CSV.split('\n')[0], 'line 1 has no bodies'],
  [
    'a bad number',
    CSV.replace('4.124798564124305', '0x10').replaceAll('\n', '\r\n\r\n'),
    'line 7, y is "0x10"',
  ],
  [
    'a short row after a cell of two lines',
    `${CSV.replace('Sun', '"The\nSun"')}Pluto,1`,
    'line 8, x is empty',
  ],
  ['a negative mass', `${CSV}Pluto,-1,9,9,9,0,0,0`, 'line 7, mass is "-1", which is negative'],
  ['a number out of range', `${CSV}Pluto,1,1e999,9,9,0,0,0`, 'line 7, x is "1e999", which is too large'],
  [
    'a mark that may separate thousands',
    `${EUROPEAN}Pluto;1;1.234;9;9;0;0;0`,
    'line 7, x is "1.234", which could',
  ],
  ['an unquoted decimal comma', `${CSV}Pluto,0,5,9,9,9,0,0,0`, 'line 7 has 9 cells'],
  [
    'an unquoted decimal comma under empty headings',
    `${CSV.replaceAll('\n', ',,\n')}Pluto,0,5,9,9,9,0,0,0,`,
    'line 7 has 9 cells, but the header names only 8',
  ],
  [
    'an unquoted decimal comma beside empty notes',
    `${CSV.replaceAll('\n', ',\n').replace('vz,', 'vz,notes')}Pluto,0,001,9,9,9,0,0,0`,
    'line 7 has "0,001"',
  ],
  [
    'an unquoted decimal comma beside notes that are left out',
    `${CSV.replace('vz', 'vz,notes')}Pluto,0,5,9,9,9,0,0,0`,
    'line 7 has "0,5"',
  ],
  ['a superscript', `${CSV}Pluto,10²,9,9,9,0,0,0`, 'line 7, mass is "10²"'],
  ['a footnote mark', `${CSV}Pluto,1①,9,9,9,0,0,0`, 'line 7, mass is "1①"'],
  [
    'a bad row under a header of two lines',
    `${CSV.replace('mass', '"mass\n(kg)"')}Pluto,1`,
    'line 8, x is empty',
  ],
  ['an open quote', CSV.replace('Saturn', '"Saturn'), 'line 4 has a quote'],
  ['a row of totals', `${CSV}Total,39.5,41,-38,0,1,6,0`, 'line 7 looks like totals'],
  [
    'two bodies in one place',
    `${CSV}Twin,1,0.0,-0,0,1,1,1`,
    'line 7 is in the same place as the one on line 2',
  ],
  ['an empty file', '\n', 'it is empty'],
  ['a workbook', Buffer.from('PK\x03\x04\0\0'), 'it is not text'],
  ['a file over the limit', Buffer.alloc(16 * 2 ** 20 + 1, 'a'), 'larger than 16 MiB'],
  ['no file', undefined, 'no such file'],
])('refuses %s', async (_, contents, message) => {
  const { run } = folderWith(contents && { 'bodies.csv': contents });
  expect(await run('bodies.csv --json')).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
