import { type Code, scalar } from '../encoding.js';
import { Builder, element } from './builder.js';

/** The words of each entry in a table of picks. */
export const PickWord = { TARGET: 0, SOURCE: 1, PICKS: 2, COUNT: 3, BYTES: 4, LENGTH: 5 } as const;

const UNROLLED = 8;

function pick(code: Builder, bytes: number, word: (index: number) => Code): void {
  const [target, picks] = [code.variable(word(PickWord.TARGET)), code.variable(word(PickWord.PICKS))];
  const [source, end] = [
    code.keep(word(PickWord.SOURCE)),
    code.keep(element(picks.value, word(PickWord.COUNT))),
  ];
  for (const count of [UNROLLED, 1]) {
    code.while(scalar.below(scalar.add(picks.value, scalar.constant((count - 1) * 4)), end), () => {
      for (let i = 0; i < count; i++) {
        code.do(
          scalar.move(
            bytes,
            target.value,
            i * bytes,
            element(source, scalar.load(picks.value, i * 4), bytes),
          ),
        );
      }
      target.add(count * bytes);
      picks.add(count * 4);
    });
  }
}

function write(): WebAssembly.Module {
  const code = new Builder();
  const entry = code.variable(scalar.get(0));
  const word = (index: number): Code => scalar.load(entry.value, index * 4);
  code.while(scalar.differs(entry.value, scalar.get(1)), () => {
    for (const bytes of [1, 2, 4, 8])
      code.if(scalar.and(word(PickWord.BYTES), scalar.constant(bytes)), () => pick(code, bytes, word));
    entry.add(PickWord.LENGTH * 4);
  });
  return new WebAssembly.Module(code.module());
}

let compiled: WebAssembly.Module | undefined;

/** A `BlockRunner` over a table of picks. */
export function pickModule(): WebAssembly.Module {
  compiled ??= write();
  return compiled;
}
