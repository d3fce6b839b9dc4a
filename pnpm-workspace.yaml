packages:
  - packages/*
  - apps/*
  - tools/*

# dependency-cruiser parses with the compiler's JavaScript API, which TypeScript 7 does not have.
packageExtensions:
  dependency-cruiser:
    dependencies:
      typescript: ~5.9.0
