import { defineConfig, type Options } from 'tsup';
import shared from '../../tsup.config.js';

// As entries, the two forms of kernel and their parser go into files of their own. A bundler then drops a form that
// is not used, and acorn too if neither is, which it could not prove safe within one file.
const PARTS = {
  'row-form': 'src/tasks/row-kernel.ts',
  'symbolic-form': 'src/symbolic/form.ts',
  parser: 'src/text/parse.ts',
};

export default defineConfig(async (flags) => {
  const config = await (shared as (flags: Options) => Options)(flags);
  return flags.dts ? config : { ...config, entry: { ...config.entry, ...PARTS } };
});
