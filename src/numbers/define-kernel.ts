/** Turns a plain function, of numbers, exact values or bit patterns, into a kernel. */
import { bitsAt, firstRows, type NumberArray, NumberWindow, setBits } from './column.js';
import { KernelError, UsageError } from './errors.js';
import type { Value } from './exact.js';
import { binary32, type Format, parseFormat } from './format.js';
import {
  type ArgumentPort,
  type Batch,
  type Kernel,
  type KernelDefinition,
  type Parameter,
  type ParameterValues,
  type ResultPort,
  resolveParameters,
  type SpecialRule,
  type Specials,
  type TraceRow,
} from './kernel.js';

/** One result, or a list: the results in order, then the counters. */
type Outcome<T> = T | readonly (T | number)[];
type Loose<Port> = Omit<Port, 'format'> & { readonly format?: Format | string };

/** What a kernel computes and how. Give exactly one of `compute`, `computeValues`, `computeBits` and `run`. */
export interface KernelBody {
  /** What a single result should be. Several results each name their own. */
  readonly function?: string;
  readonly expr?: string;
  /** Of every port that names none; binary64 by default. */
  readonly format?: Format | string;
  readonly outFormat?: Format | string;
  /** The declared domain: one range, or one for each argument. */
  readonly range?: string | readonly string[];
  /** By default x, y and z: as many as there are ranges, or as the function declares parameters. */
  readonly arguments?: readonly (Loose<ArgumentPort> | string)[];
  readonly results?: readonly Loose<ResultPort>[];
  readonly counters?: readonly string[];
  readonly costs?: Readonly<Record<string, number>>;
  readonly specials?: Specials | SpecialRule;
  /** On JavaScript numbers. The result is rounded to nearest in its format. */
  compute?(...numbers: number[]): Outcome<number>;
  /** On exact values, for formats that numbers cannot hold. The result is rounded to nearest. */
  computeValues?(...values: Value[]): Outcome<Value>;
  /** On words. Signed fixed point arrives as a signed integer, and a result is taken modulo 2^width. */
  computeBits?(...words: bigint[]): Outcome<bigint>;
  run?(batch: Batch): void | Promise<void>;
  /** The registers step by step, for the words that `computeBits` would get. */
  trace?(...words: bigint[]): TraceRow[];
}

interface Labels {
  readonly name?: string;
  readonly description?: string;
}

export interface KernelFamily<P extends ParameterValues> extends Labels {
  readonly parameters: { readonly [Name in keyof P]: Parameter<P[Name]> };
  build(parameters: P): KernelBody;
}

function formatOf(format: Format | string): Format {
  return typeof format === 'string' ? parseFormat(format) : format;
}

function refuse(outcome: unknown, expected: string): never {
  const kind = outcome instanceof Promise ? 'a promise' : Array.isArray(outcome) ? 'a list' : `a ${typeof outcome}`;
  const shown = typeof outcome === 'string' ? `the string ${JSON.stringify(outcome.slice(0, 40))}` : kind;
  throw new KernelError(`returned ${outcome === undefined || outcome === null ? outcome : shown}, not ${expected}`);
}

function listOf(outcome: unknown, length: number): ArrayLike<unknown> {
  const isList = Array.isArray(outcome) || ArrayBuffer.isView(outcome);
  if (isList && (outcome as unknown[]).length === length) return outcome as unknown[];
  return length === 1 ? [outcome] : refuse(outcome, `a list of ${length} values`);
}

/** Calls the kernel on the first `count` rows of the arrays that it was made for. */
type NumberLoop = (count: number) => void;
let loopsCompiled = 0;

/**
 * Each kernel gets its own copy of the loop, so that the JIT inlines its one call site and knows where its arrays are: a
 * shared loop boxes every number. The text is made of indices only; the serial number defeats the engine's cache of
 * compiled sources.
 */
function numberLoop(compute: KernelBody['compute'], inputs: NumberArray[], outputs: NumberArray[]): NumberLoop {
  const store = (k: number, value: string): string =>
    `if (typeof ${value} !== 'number') refuse(${value}, 'a number'); out${k}[i] = ${value};`;
  const stores =
    outputs.length === 1
      ? store(0, 'result')
      : `const list = listOf(result, ${outputs.length}); ${outputs.map((_, k) => store(k, `list[${k}]`)).join(' ')}`;
  const arrays = [
    ...inputs.map((_, k) => `in${k} = inputs[${k}]`),
    ...outputs.map((_, k) => `out${k} = outputs[${k}]`),
  ];
  const source = `const compute = kernel, ${arrays};
  return function loop${loopsCompiled++}(count) {
    for (let i = 0; i < count; i++) { const result = compute(${inputs.map((_, k) => `in${k}[i]`)}); ${stores} }
  }`;
  return new Function('kernel', 'inputs', 'outputs', 'refuse', 'listOf', source)(
    compute,
    inputs,
    outputs,
    refuse,
    listOf,
  );
}

/** The rows of a loop's arrays. */
const LOOP_ROWS = 4096;

type Ports = Pick<Kernel, 'arguments' | 'results' | 'counters'>;

function runOnNumbers(compute: KernelBody['compute'], ports: Ports): Kernel['run'] {
  for (const { format } of [...ports.arguments, ...ports.results]) {
    if (!format.fitsNumber) throw new UsageError(`a JavaScript number cannot hold every value of ${format.name}`);
  }
  const inputs = ports.arguments.map((port) => new NumberWindow(port.format));
  const outputs = ports.results.map((port) => new NumberWindow(port.format));
  const arrayFor = ({ format }: { format: Format }): NumberArray =>
    new (format === binary32 ? Float32Array : Float64Array)(LOOP_ROWS);
  const given = ports.arguments.map(arrayFor);
  const computed = [...ports.results.map(arrayFor), ...ports.counters.map(() => new Float64Array(LOOP_ROWS))];
  // The JIT does not see through a proxy. Inlined into its async caller, the loop would be a tenth slower.
  const loop = new Proxy(numberLoop(compute, given, computed), {});
  return ({ count, arguments: columns, results, counters }) => {
    const sources = inputs.map((window, k) => window.read(columns[k], count));
    const targets = [...outputs.map((window, k) => window.open(results[k])), ...counters];
    for (let from = 0; from < count; from += LOOP_ROWS) {
      const rows = Math.min(LOOP_ROWS, count - from);
      for (let k = 0; k < given.length; k++)
        given[k].set(firstRows(from > 0 ? sources[k].subarray(from) : sources[k], rows));
      loop(rows);
      for (let k = 0; k < computed.length; k++) targets[k].set(firstRows(computed[k], rows), from);
    }
    for (let k = 0; k < outputs.length; k++) outputs[k].commit(results[k], count);
  };
}

function runByRow<T>(
  compute: (...inputs: T[]) => unknown,
  ports: Ports,
  decode: (format: Format, bits: bigint) => T,
  encode: (format: Format, outcome: unknown) => bigint,
): Kernel['run'] {
  const { results, counters } = ports;
  return (batch) => {
    for (let i = 0; i < batch.count; i++) {
      const inputs = ports.arguments.map((port, k) => decode(port.format, bitsAt(batch.arguments[k], i)));
      const list = listOf(compute(...inputs), results.length + counters.length);
      for (let k = 0; k < results.length; k++) setBits(batch.results[k], i, encode(results[k].format, list[k]));
      for (let k = 0; k < counters.length; k++) batch.counters[k][i] = Number(list[results.length + k]);
    }
  };
}

function wordOf(format: Format, bits: bigint): bigint {
  return format.kind === 'fixed' ? format.ordinalOf(bits) : bits;
}

function runnerOf(body: KernelBody, ports: Ports): Kernel['run'] {
  if (body.compute) return runOnNumbers(body.compute, ports);
  if (body.computeBits) {
    return runByRow(body.computeBits, ports, wordOf, (format, word) =>
      typeof word === 'bigint' ? BigInt.asUintN(format.width, word) : refuse(word, 'a bigint'),
    );
  }
  if (body.computeValues) {
    const decode = (format: Format, bits: bigint): Value => format.decode(bits);
    return runByRow(body.computeValues, ports, decode, (format, value) => format.round(value as Value));
  }
  if (body.run) return body.run;
  throw new UsageError('a kernel needs one of compute, computeValues, computeBits and run');
}

export const ARGUMENT_NAMES: readonly string[] = ['x', 'y', 'z'];

export function createKernel(name: string, body: KernelBody): Kernel {
  const format = body.format ?? 'binary64';
  const ranges = typeof body.range === 'string' ? [body.range] : (body.range ?? []);
  const arity = Math.max(1, ranges.length, (body.compute ?? body.computeValues ?? body.computeBits)?.length ?? 1);
  const ports: Ports = {
    arguments: (body.arguments ?? ARGUMENT_NAMES.slice(0, arity)).map((given, k) => {
      const port = typeof given === 'string' ? { name: given } : given;
      return { name: port.name, format: formatOf(port.format ?? format), range: port.range ?? ranges[k] };
    }),
    results: (body.results ?? [{ name: 'result', function: body.function, expr: body.expr }]).map((port) => ({
      ...port,
      format: formatOf(port.format ?? body.outFormat ?? format),
    })),
    counters: body.counters ?? [],
  };
  const { trace } = body;
  return {
    name,
    ...ports,
    costs: body.costs ?? {},
    specials: body.specials ?? 'c',
    run: runnerOf(body, ports),
    trace: trace && ((patterns) => trace(...ports.arguments.map((port, k) => wordOf(port.format, patterns[k])))),
  };
}

/** Declares a kernel with its function, formats and domain, or a family of them with parameters. */
export function defineKernel<P extends ParameterValues>(
  spec: KernelFamily<P> | (KernelBody & Labels),
): KernelDefinition {
  const name = spec.name ?? 'kernel';
  const parameters = 'build' in spec ? (spec.parameters ?? {}) : {};
  return {
    kind: 'ulpgate-kernel',
    name,
    description: spec.description ?? '',
    parameters,
    create(settings) {
      const values = resolveParameters(parameters, settings);
      return createKernel(name, 'build' in spec ? spec.build(values as P) : spec);
    },
  };
}
