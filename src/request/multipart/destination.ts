import { nameFor } from '../../compiler/key-names.js';
import { isIndex } from '../../compiler/plan/lists.js';
import type { Shape } from '../../compiler/shape.js';
import { takesFile, USUAL_FILE_COUNT } from '../../compiler/tree/files.js';
import type { Path } from '../../rules/fault.js';
import type { FileLimits } from '../../rules/scalar.js';

const SEGMENT = /\[([^\]]*)\]|\.([^.[]+)/g;

/** Where a form's key leads in a scheme. It is known before the first byte of the value. */
export interface Destination {
  readonly path: Path;
  readonly shape: Shape;
  /** The files that may stand there, alone or in a list. */
  readonly files: readonly (FileLimits & { message?: string })[];
  /** Whether a repeated key adds to a list of files. */
  readonly isList: boolean;
  /** The same for keys that differ only in indexes and free keys, whose files count together. */
  readonly group: string;
  /** How many files that group takes. */
  readonly mostFiles: number;
}

/** Follows a key such as `rows[0][photo]`, as the nesting of the whole form will. */
export function destinationOf(key: string, root: Shape): Destination {
  const path: Path = [];
  const declared: string[] = [];
  const passed = new Set<Shape>();
  let shape = root;
  let mostFiles = 1;
  let isRecursive = false;
  for (const name of namesIn(key, root)) {
    if (name === '' && path.length > 0) continue;
    isRecursive ||= shape.hasParts && passed.has(shape);
    passed.add(shape);
    const isItem = shape.takesList && isIndex(name) && !shape.keys.has(name);
    const holder = isItem || shape.takesObject || !shape.takesList ? shape : shape.under('0');
    if (holder !== shape) mostFiles *= roomIn(shape);
    if (holder.keys.has(name)) declared.push(name);
    else mostFiles *= isItem ? roomIn(shape) : USUAL_FILE_COUNT;
    path.push(isItem ? Number(name) : name);
    shape = shape.under(name);
  }

  const levels = new Set([shape]);
  for (const level of levels) {
    if (!level.takesList) continue;
    mostFiles *= roomIn(level);
    const indexes = level.leaves.flatMap((leaf) =>
      leaf.kind === 'tuple' ? [...leaf.items.keys()] : 0,
    );
    for (const index of indexes) levels.add(level.under(String(index)));
  }
  const files = [...levels]
    .flatMap(({ leaves }) => leaves)
    .flatMap((leaf) =>
      leaf.kind === 'scalar' && leaf.scalar.file
        ? { ...leaf.scalar.file, message: leaf.message }
        : [],
    );
  // A client chooses how deep a recursive scheme goes, so all its depths count together.
  const count = isRecursive
    ? { group: '', mostFiles: USUAL_FILE_COUNT }
    : { group: JSON.stringify(declared), mostFiles };
  return { path, shape, files, isList: shape.takesList, ...count };
}

function namesIn(key: string, root: Shape): string[] {
  const first = nameFor(key, root);
  const rest = [...key.slice(first.length).matchAll(SEGMENT)];
  return [first, ...rest.map(([, bracketed, dotted]) => bracketed ?? dotted!)];
}

/** How many items with files the lists at a place take. */
function roomIn({ leaves }: Shape): number {
  const counts = leaves.map((leaf) => {
    if (leaf.kind === 'tuple') return leaf.items.length;
    if (leaf.kind !== 'list') return 1;
    return leaf.length.max ?? (takesFile(leaf.item) ? Infinity : USUAL_FILE_COUNT);
  });
  return Math.max(...counts);
}
