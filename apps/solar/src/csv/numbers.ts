const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

/** A number whose one mark could as well separate thousands. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Some locales write full-width forms and other minus signs. Other forms stay: "10²" is not 102. */
function normalize(cell: string): string {
  return cell.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')).replace(/[−–]/g, '-');
}

function markOf(text: string): string | undefined {
  return /[.,]/.exec(text)?.[0];
}

/**
 * Returns the reader of a file's numbers, which gives a number or what is wrong with the cell. The cells
 * whose mark can only be a decimal one settle what "1,234" means.
 */
export function numberReader(cells: readonly string[], delimiter: string): (cell: string) => number | string {
  const certain = cells.map(normalize).filter((text) => NUMBER.test(text) && !AMBIGUOUS.test(text));
  const marks = new Set(certain.flatMap((text) => markOf(text) ?? []));
  if (marks.size === 0) marks.add(delimiter === ';' ? ',' : '.');

  return (cell) => {
    const text = normalize(cell);
    if (!NUMBER.test(text)) return 'is not a number';
    if (AMBIGUOUS.test(text) && (marks.size > 1 || !marks.has(markOf(text)!))) {
      return 'could have either a decimal mark or a thousands separator';
    }
    const value = Number(text.replace(',', '.'));
    return Number.isFinite(value) ? value : 'is too large';
  };
}
