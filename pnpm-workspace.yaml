packages:
  - packages/*
onlyBuiltDependencies:
  - esbuild
ignoredBuiltDependencies:
  - msw
  - "@scarf/scarf"
