import { createRequire } from 'node:module';

/** Bad usage or input. The command prints its message as one line and exits with status 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** The kernel under test threw, crashed, hung or returned something that is no number. Exit status 1. */
export class KernelError extends Error {
  override name = 'KernelError';
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Names the nearest valid name, or all of them when none is near and they are few. */
export function suggestion(name: string, known: readonly string[]): string {
  const { distance } = createRequire(import.meta.url)('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const gap = (candidate: string): number => distance(name.toLowerCase(), candidate.toLowerCase());
  // Of equally near names, one with the same letters in another order is the likeliest.
  const letters = (text: string): string => [...text.toLowerCase()].sort().join('');
  const disorder = (candidate: string): number => distance(letters(name), letters(candidate));
  const nearest = known.toSorted((a, b) => gap(a) - gap(b) || disorder(a) - disorder(b))[0];
  if (nearest !== undefined && gap(nearest) <= Math.max(2, name.length / 2)) return `; did you mean "${nearest}"?`;
  return known.length > 0 && known.length <= 12 ? `; choose from ${known.join(', ')}` : '';
}

export function unknownName(kind: string, name: string, known: readonly string[]): UsageError {
  return new UsageError(`unknown ${kind} "${name}"${suggestion(name, known) || '; see "ulpgate list"'}`);
}
