import fc from 'fast-check';

fc.configureGlobal({ seed: 20090901, numRuns: 40 });
