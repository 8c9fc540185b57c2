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
  code.while(scalar.differs(picks.value, end), () => {
    code.do(scalar.move(bytes, target.value, element(source, scalar.load(picks.value, 0), bytes)));
    target.add(bytes);
    picks.add(4);
  });
}
