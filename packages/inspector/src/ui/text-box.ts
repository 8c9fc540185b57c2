import type { Shown } from '../protocol.js';
import { type Child, h } from './dom.js';

/** Takes what was typed, and says whether it was accepted. */
type Submit = (text: string) => boolean | Promise<boolean>;

/** An input that stops following its value while it has the focus. Enter submits; leaving it does not. */
export function textBox(props: { readonly value: string } & Record<string, unknown>, submit: Submit): Child {
  return h('input', {
    ...props,
    spellcheck: 'false',
    autocomplete: 'off',
    onfocus: ({ target }: Event) => (target as HTMLInputElement).select(),
    onblur({ target }: Event) {
      // The window losing the focus is a blur too, and the user will come back to what they typed.
      if (!document.hasFocus()) return;
      (target as HTMLInputElement).value = props.value;
      (target as HTMLInputElement).ariaInvalid = null;
    },
    async onkeydown({ key, target, isComposing }: KeyboardEvent) {
      const input = target as HTMLInputElement;
      if (isComposing || (key !== 'Escape' && key !== 'Enter')) return;
      if (key === 'Escape' || (await submit(input.value))) input.blur();
      else input.ariaInvalid = 'true';
    },
  });
}

/** A value: a switch or a text box if it can be edited, and else text. */
export function valueBox(value: Shown & { readonly editable: boolean }, name: string, submit: Submit): Child {
  const { kind, text, editable } = value;
  if (!editable) return h('span', { class: `value ${kind}`, title: text }, text);
  const props = { class: `value ${kind}`, 'aria-label': name };
  if (kind !== 'boolean') return textBox({ ...props, value: text }, submit);
  const onclick = (): unknown => submit(String(text !== 'true'));
  return h('button', { ...props, role: 'switch', 'aria-checked': text, onclick }, text);
}
