/** Turns a plain function, of numbers, exact values or bit patterns, into a kernel. */
import { bitsAt, NumberWindow, setBits } from './column.js';
import { UsageError } from './errors.js';
import type { Value } from './exact.js';
import { type Format, parseFormat } from './format.js';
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
import { listOf, numberLoop, refuse } from './kernel-calls.js';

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

type Ports = Pick<Kernel, 'arguments' | 'results' | 'counters'>;

function runOnNumbers(compute: KernelBody['compute'], ports: Ports): Kernel['run'] {
  for (const { format } of [...ports.arguments, ...ports.results]) {
    if (!format.fitsNumber) throw new UsageError(`a JavaScript number cannot hold every value of ${format.name}`);
  }
  const inputs = ports.arguments.map((port) => new NumberWindow(port.format));
  const outputs = ports.results.map((port) => new NumberWindow(port.format));
  const loop = numberLoop(compute, inputs.length, outputs.length + ports.counters.length);
  return ({ count, arguments: columns, results, counters }) => {
    const arrays = inputs.map((window, k) => window.read(columns[k], count));
    for (let k = 0; k < outputs.length; k++) arrays.push(outputs[k].open(results[k]));
    arrays.push(...counters);
    loop(arrays, count);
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
