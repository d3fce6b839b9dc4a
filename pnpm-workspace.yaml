packages:
  - packages/*
  - apps/*
  - tools/*

# dependency-cruiser parses with the compiler's JavaScript API, which TypeScript 7 does not have.
packageExtensions:
  dependency-cruiser:
    dependencies:
      typescript: ~5.9.0

# cvxjs names folders inside itself as file: dependencies, which pnpm cannot resolve. The benchmark loads them by path.
overrides:
  cvxjs>clarabel-wasm: "-"
  cvxjs>clarabel-wasm-nodejs: "-"
