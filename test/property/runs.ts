/** Quick and the same each time, unless `npm run fuzz` asks for more runs from a fresh seed. */
export function runs(quick: number) {
  const factor = Number(process.env.FUZZ_FACTOR ?? 1);
  const seed = Number(process.env.FUZZ_SEED ?? (factor > 1 ? Date.now() : 1));
  return { numRuns: quick * factor, seed };
}
