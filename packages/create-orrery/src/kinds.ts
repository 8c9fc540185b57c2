// The kinds of project. Each has its files in `templates/<kind>`, and all else that sets it apart here.

/** How a project depends on each Orrery package: a range, or the path of a tarball. */
export type Sources = Readonly<Record<string, string>>;

/** One kind of project. */
export interface Kind {
  /** Its line in the usage. */
  readonly summary: string;
  /** With the Orrery packages that those depend on, so that none is sought in the registry. */
  readonly packages: readonly string[];
  /** What to run after `npm install` and `npm test`. */
  readonly next: readonly string[];
  /** The lines of its .gitignore, beyond the common ones. */
  readonly ignored?: readonly string[];
  /** Its tsconfig.json, beyond the common compiler options. By default, `tsc` compiles src/ to dist/ for Node. */
  readonly tsconfig?: { readonly compilerOptions: object; readonly include: readonly string[] };
  /** Its package.json, beyond the common fields. */
  manifest(orrery: Sources, version: string): object;
}

const CORE = ['app', 'containers', 'diagnostics', 'events'];
const TOOLS = { '@types/node': '^20.19.0', typescript: '~6.0.3', vitest: '^4.1.12' };
const SCRIPTS = { build: 'tsc', test: 'vitest run' };
const START = 'tsc && node dist/main.js';
// PGlite finds its WebAssembly beside its own files, so it cannot be bundled.
const BUNDLE =
  'esbuild src/main.ts --bundle --platform=node --external:@electric-sql/pglite --outfile=dist/bundle.cjs';

/** The kinds, by the word that asks for them. */
export const KINDS: Readonly<Record<string, Kind>> = {
  app: {
    summary: 'a program with an ECS world, a plugin and a test',
    packages: [...CORE, 'compute', 'ecs'],
    next: ['npm start'],
    manifest: (orrery) => ({
      private: true,
      scripts: { start: START, ...SCRIPTS },
      dependencies: orrery,
      devDependencies: TOOLS,
    }),
  },
  plugin: {
    summary: 'a plugin package with a test, ready to publish',
    packages: CORE,
    next: [],
    manifest: (orrery, version) => ({
      keywords: ['orrery-plugin'],
      sideEffects: false,
      files: ['dist'],
      exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
      scripts: { ...SCRIPTS, prepack: 'tsc' },
      // Keys are compared by identity, so a plugin must use the app's own copy of Orrery.
      peerDependencies: Object.fromEntries(Object.keys(orrery).map((peer) => [peer, `^${version}`])),
      devDependencies: { ...orrery, ...TOOLS },
    }),
  },
  service: {
    summary: 'an HTTP service on the bus and Postgres, with tests',
    packages: [...CORE, 'bus', 'bus-postgres'],
    next: ['npm start'],
    ignored: ['.orrery/'],
    manifest: (orrery) => ({
      private: true,
      scripts: { start: START, ...SCRIPTS, bundle: BUNDLE },
      dependencies: { '@hono/node-server': '^1.19.0', ...orrery, hono: '^4.10.0', zod: '^4.6.7' },
      devDependencies: { ...TOOLS, esbuild: '^0.27.7' },
    }),
  },
  web: {
    summary: 'a browser game with Vite, React, hot reload and a test',
    packages: [...CORE, 'compute', 'ecs', 'inspector', 'react'],
    next: ['npm start'],
    tsconfig: {
      compilerOptions: { module: 'Preserve', jsx: 'react-jsx', noEmit: true },
      include: ['src', 'vite.config.ts'],
    },
    manifest: (orrery) => ({
      private: true,
      scripts: { start: 'vite', ...SCRIPTS, build: 'tsc && vite build', preview: 'vite preview' },
      dependencies: { ...orrery, react: '^19.3.1', 'react-dom': '^19.3.1' },
      devDependencies: {
        '@types/react': '^19.3.4',
        '@types/react-dom': '^19.3.0',
        '@vitejs/plugin-react': '^6.3.1',
        ...TOOLS,
        vite: '^8.4.4',
      },
    }),
  },
};
