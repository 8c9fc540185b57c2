import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** An argument of a hook, or a prop of the provider, is not what it takes. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_REACT_BAD_ARGUMENT' });

/** A hook was called in a component that has no `AppProvider` above it. */
export function noProvider(): Diagnostic {
  return new Diagnostic('A hook of @orrery/react was called outside an AppProvider.', {
    code: 'ORRERY_REACT_NO_PROVIDER',
    help: 'Wrap the tree in <AppProvider app={app}>. If it is wrapped, two copies of @orrery/react are installed.',
  });
}

/** Two reads in a row gave different values, so the component would render without end. */
export function unstableValue(name: string): Diagnostic {
  return new Diagnostic(
    `What a hook reads from "${name}" differs at each read, though nothing has changed it.`,
    {
      code: 'ORRERY_REACT_UNSTABLE_VALUE',
      help: 'Give the hook a selector that returns plain data. Make elements, functions and class instances in the component, and read no clock or random number in a selector.',
    },
  );
}

/** `useQuery` was given a query with `added`, `changed` or `anyChanged`. */
export function changeFilter(): Diagnostic {
  return new Diagnostic('The query of useQuery cannot filter on changes.', {
    code: 'ORRERY_REACT_CHANGE_FILTER',
    help: 'Take out added, changed and anyChanged. To follow the values of each entity, call useComponent in a component of its own.',
  });
}
