import { definePlugin } from '@orrery/app';
import { render } from '@orrery/diagnostics/render';
import { Analysis, graphPlugin } from '../graph/plugin.js';
import { type Format, formats } from './formats.js';

/** In the execute phase, prints warnings to standard error and the order to standard output. */
export const outputPlugin = definePlugin({
  name: 'output',
  requires: [graphPlugin],
  build(app, options: { format: Format }) {
    app.onExecute(() => {
      const analysis = app.resource(Analysis);
      for (const warning of analysis.warnings) console.error(`${render(warning)}\n`);
      const hidden = analysis.warningCount - analysis.warnings.length;
      if (hidden > 0) console.error(`Warnings not shown: ${hidden}.\n`);
      console.log(formats[options.format](analysis));
    });
  },
});
