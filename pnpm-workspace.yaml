packages:
  - packages/*
  - apps/*
  - tests

onlyBuiltDependencies:
  - esbuild

# Overrides .npmrc, which silences npm.
loglevel: info
