import { firstValueFrom } from 'rxjs';
import { failAsInternal } from '../../../src/nest/internals/queue-messages.js';

// This folder's install has no @nestjs/microservices. The ecosystem tests cover the other case.
it("still fails with the body if Nest's filter cannot be loaded, and reports that", async () => {
  const crashes: unknown[] = [];
  const failure = failAsInternal({ code: 404 }, {} as never, (crash) => void crashes.push(crash));
  await expect(firstValueFrom(failure)).rejects.toEqual({ code: 404 });
  expect(crashes).toMatchObject([{ message: expect.stringContaining('@nestjs/microservices') }]);
});
