import 'reflect-metadata';
import { ErrorsModule, NeedsModule } from 'nestjs-needs';
import { compile } from '../../docs/examples.js';
import { loadRecipe, recipeWith } from '../../docs/recipes.js';
import { adapters, startApp } from '../../e2e/app.js';
import { runClient } from './typed-client.js';

const MAIN = `
import { book } from './client.js';
import { addPhoto } from './upload.js';

export default async function (url: string) {
  const png = Uint8Array.from(atob('iVBORw0KGgoAAAANSUhEUg=='), (byte) => byte.charCodeAt(0));
  const { data } = await addPhoto(url, 'Harbour', new Blob([png], { type: 'image/png' }));
  return [await book(url, 12), await book(url, 12), await book(url, 81), data];
}
`;

it("the recipe's controller compiles", () => {
  const controller = recipeWith('clients.md', 'BookingsController');
  expect(compile([controller])(controller)).toEqual([]);
}, 120_000);

it.each(adapters)(
  "the recipe's client compiles, and works with %s",
  async (adapter) => {
    const { BookingsController } = await loadRecipe('clients.md', 'BookingsController');
    const { PhotosController } = await loadRecipe('requests.md', 'PhotosController');
    const app = await startApp(adapter, {
      imports: [NeedsModule.forRoot(), ErrorsModule.forRoot({ formats: ['json'] })],
      controllers: [BookingsController, PhotosController],
    });
    const result = await runClient(app, {
      'client.ts': recipeWith('clients.md', 'book').code,
      'upload.ts': recipeWith('clients.md', 'addPhoto').code,
      'main.ts': MAIN,
    }).finally(() => app.close());

    expect(result).toEqual([
      'Your booking is number 1',
      'Someone else has seat 12',
      'seat: expected an integer from 1 to 80',
      { caption: 'Harbour', type: 'image/png', size: 16 },
    ]);
  },
  120_000,
);
