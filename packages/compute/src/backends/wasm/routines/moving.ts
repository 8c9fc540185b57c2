import { scalar } from '../encoding.js';
import { type Builder, element } from './builder.js';

/** Words: the target, the source and the bytes. */
export function copy(code: Builder): void {
  code.do(scalar.copy(code.word(0), code.word(1), code.word(2)));
}

/** Words: the target, the source, the picks, their number, and the bytes of a row, which are a multiple of `bytes`. */
export function pickRows(code: Builder, bytes: number): void {
  const [target, picks] = [code.variable(code.word(0)), code.variable(code.word(2))];
  const [source, end, rowBytes] = [code.word(1), code.keep(element(picks.value, code.word(3))), code.word(4)];
  code.while(scalar.below(picks.value, end), () => {
    const from = code.variable(scalar.add(source, scalar.mul(scalar.load(picks.value, 0), rowBytes)));
    code.while(scalar.below(target.value, code.keep(scalar.add(target.value, rowBytes))), () => {
      code.do(scalar.move(bytes, target.value, 0, from.value));
      target.add(bytes);
      from.add(bytes);
    });
    picks.add(4);
  });
}
