packages:
  - packages/*
  - apps/*

# Their binaries come inside packages, so they need no install script.
ignoredBuiltDependencies:
  - esbuild
  - webgpu
