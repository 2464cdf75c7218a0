/** Entities with only the keys that the reply has, so that the bare app sends the same bytes. */
export const MEMBERS = Array.from({ length: 50 }, (_, n) => ({
  id: n + 1,
  username: `member${n}`,
  email: `member${n}@example.com`,
  isActive: n % 3 > 0,
  joinedAt: new Date(1_900_000_000_000 + n * 86_461_001),
}));
