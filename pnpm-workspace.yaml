packages:
  - packages/*
  - apps/*

# Its binary comes as an optional dependency, so it needs no install script.
ignoredBuiltDependencies:
  - esbuild
