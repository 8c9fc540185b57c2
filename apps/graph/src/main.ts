import { App } from '@orrery/app';
import { runMain } from '@orrery/app/node';
import { render } from '@orrery/diagnostics/render';
import { type Arguments, parseArguments, USAGE } from './arguments.js';
import { graphPlugin } from './graph/plugin.js';
import { outputPlugin } from './output/plugin.js';
import { workspacePlugin } from './workspace/plugin.js';

function readCommandLine(): Arguments | undefined {
  try {
    return parseArguments(process.argv.slice(2));
  } catch (error) {
    console.error(render(error));
    process.exitCode = 2;
    return undefined;
  }
}

const options = readCommandLine();
if (options?.help) {
  console.log(USAGE);
} else if (options) {
  const { directory, format } = options;
  await runMain(
    new App().addPlugins(workspacePlugin({ directory }), graphPlugin(), outputPlugin({ format })),
  );
}
