import { entryPoints, publishedPackages } from './scripts/workspace/layout.js';

const entries = publishedPackages().flatMap(entryPoints);

/**
 * Names each module as it is imported, instead of by its path.
 * @param {import('./tests/node_modules/typedoc/dist/index.js').Application} app
 */
function nameModules(app) {
  app.converter.on('resolveBegin', ({ project }) => {
    for (const module of project.children ?? []) {
      const path = module.sources?.[0]?.fullFileName;
      module.name =
        entries.find(({ source }) => source.replaceAll('\\', '/') === path)?.specifier ?? module.name;
    }
  });
}

export default {
  name: 'Orrery',
  entryPoints: entries.map(({ source }) => source.replaceAll('\\', '/')),
  plugin: [nameModules],
  out: 'dist-api',
  readme: 'none',
  excludeInternal: true,
  // `npm run check` does the type checking, and api/ lists the types that are reached but not exported.
  skipErrorChecking: true,
  validation: { notExported: false },
  disableGit: true,
  sourceLinkTemplate: '../../{path}',
};
