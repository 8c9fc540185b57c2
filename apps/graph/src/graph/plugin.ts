import { definePlugin } from '@orrery/app';
import { key } from '@orrery/containers';
import type { Diagnostic } from '@orrery/diagnostics';
import { emptyWorkspace, weakCycle } from '../errors.js';
import type { Package } from '../workspace/manifest.js';
import { Workspace, workspacePlugin } from '../workspace/plugin.js';
import { type Graph, linkPackages } from './edges.js';
import { buildOrder } from './order.js';
import type { Warn } from './resolve.js';

const MAX_WARNINGS = 20;

/** What is known about the package graph. */
export interface Analysis {
  readonly graph: Graph;
  readonly order: readonly Package[];
  /** The first few of `warningCount` warnings. */
  readonly warnings: readonly Diagnostic[];
  readonly warningCount: number;
}

/** The resource that the analyze phase leaves for execute. */
export const Analysis = key<Analysis>('Analysis');

/** In the analyze phase, links the workspace's packages and orders them. */
export const graphPlugin = definePlugin({
  name: 'graph',
  requires: [workspacePlugin],
  build(app) {
    app.onAnalyze(() => {
      app.insertResource(Analysis, analyze(app.resource(Workspace)));
    });
  },
});

function analyze(workspace: Workspace): Analysis {
  const warnings: Diagnostic[] = [];
  let warningCount = 0;
  const warn: Warn = (describe) => {
    if (++warningCount <= MAX_WARNINGS) warnings.push(describe());
  };
  if (workspace.members.length === 0) warn(() => emptyWorkspace(workspace.directory));
  for (const warning of workspace.rules.warnings ?? []) warn(() => warning);
  const graph = linkPackages(workspace, warn);
  const order = buildOrder(graph, (cycle) => warn(() => weakCycle(cycle)));
  return { graph, order, warnings, warningCount };
}
