import { scalar } from '../encoding.js';
import { type Builder, element } from './builder.js';

/** Words: the target, the source and the bytes. */
export function copy(code: Builder): void {
  code.do(scalar.copy(code.word(0), code.word(1), code.word(2)));
}

/** Words: the target, the source, the picks and their number. */
export function pick(code: Builder, bytes: number): void {
  const [target, picks] = [code.variable(code.word(0)), code.variable(code.word(2))];
  const [source, end] = [code.word(1), code.keep(element(picks.value, code.word(3)))];
  const move = (count: number): void => {
    for (let i = 0; i < count; i++) {
      code.do(scalar.move(bytes, target.value, i * bytes, element(source, scalar.load(picks.value, i * 4), bytes)));
    }
    target.add(count * bytes);
    picks.add(count * 4);
  };
  code.while(scalar.below(scalar.add(picks.value, scalar.constant(28)), end), () => move(8));
  code.while(scalar.below(picks.value, end), () => move(1));
}
