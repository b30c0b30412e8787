/** Calls a kernel's function row by row, and checks what it returns. */
import type { NumberArray } from './column.js';
import { KernelError } from './errors.js';

export function refuse(outcome: unknown, expected: string): never {
  const kind = outcome instanceof Promise ? 'a promise' : Array.isArray(outcome) ? 'a list' : `a ${typeof outcome}`;
  const shown = typeof outcome === 'string' ? `the string ${JSON.stringify(outcome.slice(0, 40))}` : kind;
  throw new KernelError(`returned ${outcome === undefined || outcome === null ? outcome : shown}, not ${expected}`);
}

export function listOf(outcome: unknown, length: number): ArrayLike<unknown> {
  const isList = Array.isArray(outcome) || ArrayBuffer.isView(outcome);
  if (isList && (outcome as unknown[]).length === length) return outcome as unknown[];
  return length === 1 ? [outcome] : refuse(outcome, `a list of ${length} values`);
}

/** `arrays` holds the inputs, then the outputs. */
type NumberLoop = (arrays: readonly NumberArray[], count: number) => void;
let loopsCompiled = 0;

/**
 * Each kernel gets its own copy of the loop, whose one call site the JIT then inlines: a shared loop boxes every
 * number. The text is made of indices only; the serial number defeats the engine's cache of compiled sources.
 */
function loopSource(inputs: number, outputs: number): string {
  const names = Array.from({ length: inputs + outputs }, (_, k) => `array${k}`);
  const store = (name: string, value: string): string =>
    `if (typeof ${value} !== 'number') refuse(${value}, 'a number'); ${name}[i] = ${value};`;
  const stores = names.slice(inputs).map((name, k) => store(name, outputs === 1 ? 'result' : `list[${k}]`));
  return `const compute = kernel, [${names}] = arrays;
  return function loop${loopsCompiled++}(count) {
    for (let i = 0; i < count; i++) {
      const result = compute(${names.slice(0, inputs).map((name) => `${name}[i]`)});
      ${outputs === 1 ? '' : `const list = listOf(result, ${outputs});`} ${stores.join(' ')}
    }
  }`;
}

export function numberLoop(compute: unknown, inputs: number, outputs: number): NumberLoop {
  const bind = new Function('kernel', 'arrays', 'refuse', 'listOf', loopSource(inputs, outputs));
  let bound: { readonly arrays: readonly NumberArray[]; readonly loop: (count: number) => void } | undefined;
  return (arrays, count) => {
    // A run keeps its arrays, and the JIT then builds their addresses into the loop. It does not see through a proxy:
    // inlined into its async caller, the loop would be a tenth slower.
    if (!bound || bound.arrays.some((array, k) => array !== arrays[k]))
      bound = { arrays, loop: new Proxy(bind(compute, arrays, refuse, listOf), {}) };
    bound.loop(count);
  };
}
