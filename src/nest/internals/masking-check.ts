/** Stops start-up unless something that masking relies on still holds in this Nest. */
export function checkMasking(holds: unknown, what: string, remedy = 'Use Nest 11 or 12'): void {
  if (holds) return;
  throw new TypeError(
    `ErrorsModule cannot ${what} in this version of Nest, so errors could go out unmasked. ` +
      `${remedy}, or upgrade nestjs-needs.`,
  );
}
