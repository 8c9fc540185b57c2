import { BorrowCell } from '@orrery/containers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coded, seeded, steps } from '../../test/support.js';

it.each([true, false])('keeps to the rule of many readers or one writer when checks is %s', (checks) => {
  const property = fc.property(steps(['read', 'write', 'release', 'release'], fc.nat()), (all) => {
    const cell = new BorrowCell(0, { checks });
    const live = [];
    let current = 0;
    for (const { op, a, value } of all) {
      if (op === 'release') {
        for (const { guard } of live.splice(a % live.length, 1)) {
          expect([guard.release(), guard.release(), guard.active]).toEqual([true, false, false]);
          expect(() => guard.value).toThrow(coded('RELEASED'));
          expect(() => Object.assign(guard, { value })).toThrow(coded('RELEASED'));
        }
      } else if (checks && live.some((other) => op === 'write' || other.op === 'write')) {
        expect(() => cell[op]()).toThrow(coded('ALREADY_BORROWED'));
        expect(op === 'read' ? cell.tryRead() : cell.tryWrite()).toBeUndefined();
      } else {
        const guard = cell[op]();
        if (op === 'write') guard.value = current = value;
        live.push({ op, guard });
      }
      expect([cell.borrowCount, cell.isWriting]).toEqual([
        live.length,
        live.some((each) => each.op === 'write'),
      ]);
      expect(live.map(({ guard }) => guard.value)).toEqual(live.map(() => current));
    }
  });
  fc.assert(property, seeded);
});

it('projects a borrow onto a part, which can be changed but not replaced', () => {
  const cell = new BorrowCell({ items: [1] });
  const items = cell.tryWrite((value) => value.items);
  items.value.push(2);
  expect(() => Object.assign(items, { value: [] })).toThrow(coded('NOT_WRITABLE'));
  items[Symbol.dispose]();
  expect(cell.read((value) => value.items.length).value).toBe(2);
  expect(cell.tryRead((value) => value.missing).value).toBeUndefined();
  expect(() => Object.assign(cell.read(), { value: {} })).toThrow(coded('NOT_WRITABLE'));
});

it('is not left borrowed by a projection that fails', () => {
  const cell = new BorrowCell(1);
  expect(() => cell.write(() => cell.read())).toThrow(
    'Cannot read the cell while it is borrowed by a writer.',
  );
  expect(() => cell.read('items')).toThrow(coded('BAD_ARGUMENT'));
  expect(cell.borrowCount).toBe(0);
});

it('closes only when nobody borrows it, and for good', () => {
  const cell = new BorrowCell('value');
  const guard = cell.read();
  expect(() => cell.intoValue()).toThrow(coded('ALREADY_BORROWED'));
  expect(() => cell[Symbol.dispose]()).toThrow('Cannot dispose the cell while it is borrowed by 1 reader.');
  guard.release();
  expect(cell.intoValue()).toBe('value');
  cell[Symbol.dispose]();
  for (const use of ['read', 'tryWrite', 'intoValue']) expect(() => cell[use]()).toThrow(coded('RELEASED'));
});

it('closes under a guard when checks are off', () => {
  const cell = new BorrowCell('value', { checks: false });
  const guard = cell.write();
  expect([cell.intoValue(), guard.value]).toEqual(['value', 'value']);
});
