export default { test: { include: ['*.check.ts'], server: { deps: { external: [/\/dist\//] } } } };
