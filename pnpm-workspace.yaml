packages:
  - packages/*
  - apps/*
  - tests

onlyBuiltDependencies:
  - esbuild
