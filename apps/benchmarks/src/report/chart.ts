import { formatRatio } from './format.js';
import type { JudgedEntry } from './record.js';

const PANEL_WIDTH = 450;
const LABEL_WIDTH = 205;
const BAR_WIDTH = 175;
const ROW_HEIGHT = 17;
const MARGIN = 16;

function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = content.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}"${attributes}>${escaped}</text>`;
}

// Bars are linear and start at zero. Each panel has its own scale, which its fastest entrant fills.
function panel({ name, figures }: JudgedEntry, left: number, top: number): string[] {
  const fastest = figures[0]!.median;
  const peer = figures.find(({ library }) => library !== 'orrery')!.median;
  return [
    text(left + LABEL_WIDTH, top, name, ' font-weight="bold"'),
    ...figures.flatMap(({ label, library, median }, row) => {
      const x = left + LABEL_WIDTH;
      const y = top + (row + 1) * ROW_HEIGHT;
      const width = Math.max(1, Math.round((BAR_WIDTH * fastest) / median));
      const colour = library === 'orrery' ? '#0b62c4' : '#a3abb5';
      return [
        text(x - 6, y, label, ' text-anchor="end"'),
        `<rect x="${x}" y="${y - 10}" width="${width}" height="12" fill="${colour}"/>`,
        text(x + width + 5, y, formatRatio(peer / median)),
      ];
    }),
  ];
}

/** An SVG with a panel of bars for each case in which Orrery races a peer. */
export function chart(results: readonly JudgedEntry[]): string {
  const races = results.filter(
    ({ figures, verdicts }) =>
      verdicts.some(({ kind }) => kind === 'speed') && figures.some(({ library }) => library !== 'orrery'),
  );
  const title = 'Speed as a multiple of the fastest peer’s. Longer is faster.';
  const shapes = [text(MARGIN, MARGIN + 12, title, ' font-size="15" font-weight="bold"')];
  let top = MARGIN + 44;
  for (let first = 0; first < races.length; first += 2) {
    const pair = races.slice(first, first + 2);
    shapes.push(...pair.flatMap((race, column) => panel(race, column * PANEL_WIDTH, top)));
    top += (Math.max(...pair.map(({ figures }) => figures.length)) + 2) * ROW_HEIGHT;
  }
  const size = `width="${PANEL_WIDTH * 2}" height="${top - MARGIN}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${PANEL_WIDTH * 2} ${top - MARGIN}" role="img">`,
    `<title>${title}</title>`,
    `<rect ${size} fill="#ffffff"/>`,
    '<g font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">',
    ...shapes,
    '</g>',
    '</svg>\n',
  ].join('\n');
}
