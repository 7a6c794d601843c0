packages:
  - apps/*
  - packages/*
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
