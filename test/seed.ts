import fc from 'fast-check';

// Property tests are repeatable. Set MIBDECK_SEED to explore other inputs.
fc.configureGlobal({ seed: Number(process.env.MIBDECK_SEED ?? 161) });
