import fc from 'fast-check';

// Every property runs from one seed, so that a failure repeats. SEED=n explores other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });
