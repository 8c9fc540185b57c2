// A minimal virtual DOM. Text only ever becomes text nodes, and styles go through the CSSOM, so nothing
// here can be read as markup or be refused by a Content-Security-Policy.

const SVG_TAGS = ['svg', 'path'];

/** Attributes, `on…` handlers, `style`, an input's `value`, and a `key` that tells elements apart. */
type Props = Readonly<Record<string, unknown>>;

interface Tag {
  readonly name: string;
  readonly props: Props;
  readonly children: readonly Child[];
}

/** Something to draw. `false` holds a place, so that its siblings keep their elements when it appears. */
export type Child = Tag | string | false;

const drawn = new WeakMap<Node, Tag>();

/** Describes an element. */
export function h(
  name: string,
  props: Props = {},
  ...children: readonly (Child | readonly Child[])[]
): Child {
  return { name, props, children: children.flat() };
}

/** Makes an element's children match. Elements are kept where they can be, with their focus and scroll. */
export function patch(parent: Element, children: readonly Child[]): void {
  let node = parent.firstChild;
  for (const child of children) {
    const next: ChildNode =
      child && typeof child === 'object' ? patchTag(node, child) : patchText(node, child || '');
    if (!node) parent.append(next);
    else if (next !== node) node.replaceWith(next);
    node = next.nextSibling;
  }
  while (node) {
    const extra = node;
    node = node.nextSibling;
    extra.remove();
  }
}

function patchText(node: ChildNode | null, text: string): Text {
  if (!(node instanceof Text)) return new Text(text);
  if (node.data !== text) node.data = text;
  return node;
}

function patchTag(node: ChildNode | null, tag: Tag): Element {
  const { name, props } = tag;
  const before = node ? drawn.get(node) : undefined;
  const kept = before?.name === name && before.props.key === props.key ? before.props : undefined;
  const element = kept ? (node as HTMLElement) : create(name);
  // Children first: a select can only take a value that one of its options has.
  patch(element, tag.children);
  for (const prop of Object.keys({ ...kept, ...props })) {
    if (prop === 'value' || props[prop] !== kept?.[prop]) assign(element, prop, props[prop]);
  }
  drawn.set(element, tag);
  return element;
}

function create(name: string): HTMLElement | SVGElement {
  return SVG_TAGS.includes(name)
    ? document.createElementNS('http://www.w3.org/2000/svg', name)
    : document.createElement(name);
}

function assign(element: HTMLElement | SVGElement, prop: string, value: unknown): void {
  if (prop === 'key') return;
  if (prop === 'style') Object.assign(element.style, value);
  else if (prop.startsWith('on')) Reflect.set(element, prop, value);
  else if (prop === 'value') {
    const typing =
      element instanceof HTMLInputElement && (element.getRootNode() as ShadowRoot).activeElement === element;
    if (!typing && Reflect.get(element, prop) !== value) Reflect.set(element, prop, value);
  } else if (value === undefined || value === false) element.removeAttribute(prop);
  else element.setAttribute(prop, value === true ? '' : String(value));
}
