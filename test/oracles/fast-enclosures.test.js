import { expect } from 'chai';
import fc from 'fast-check';
import * as exact from '#dist/numbers/exact.js';
import { nextDown, nextUp, powerOfTwo } from '#dist/numbers/float64.js';
import { binary32, binary64 } from '#dist/numbers/format.js';
import * as interval from '#dist/numbers/interval.js';
import { CATALOGUE } from '#dist/oracles/catalogue.js';
import { CellPlanner } from '#dist/oracles/fast/cell-plan.js';
import { CellTable, TURN_CELLS } from '#dist/oracles/fast/cell-table.js';
import { compileForBalls } from '#dist/oracles/fast/compile.js';
import { EnclosureWriter, HUGE, OVERFLOW, SPECIAL } from '#dist/oracles/fast/enclosures.js';
import { Columns, machine } from '#dist/oracles/fast/machine.js';
import { createPointOracle } from '#dist/oracles/fast/points.js';
import { TAILS } from '#dist/oracles/fast/tails.js';
import { compileFormula } from '#dist/oracles/formula.js';
import { functionReference } from '#dist/oracles/reference.js';
import { parseSimpleFormula } from '#dist/oracles/simple-formula.js';

const RUNS = Number(process.env.ULPGATE_FUZZ_RUNS ?? 60);
const columns = new Columns();
// So many samples everywhere that a cell is always worth building.
const DENSE = { low: -Number.MAX_VALUE, high: Number.MAX_VALUE, expected: () => 1e12 };

const signed = (arbitrary) => fc.tuple(arbitrary, fc.boolean()).map(([x, negative]) => (negative ? -x : x));
const fraction = fc.noBias(fc.integer({ min: 0, max: 2 ** 52 })).map((n) => n / 2 ** 52);
const inBinades = (min, max) =>
  fc.tuple(fraction, fc.noBias(fc.integer({ min, max }))).map(([f, e]) => (1 + f) * powerOfTwo(e));
const nudged = (arbitrary) => fc.tuple(arbitrary, fc.nat(2)).map(([x, k]) => [x, nextUp(x), nextDown(x)][k]);
// Cells end at numbers with few significant bits.
const cellEdges = nudged(
  fc.tuple(fc.integer({ min: 1, max: 4096 }), fc.integer({ min: -20, max: 2 })).map(([n, e]) => n * powerOfTwo(e)),
);
// The zeros and poles of the trigonometric, logarithmic, gamma and Bessel functions.
const landmarks = fc.oneof(
  fc.integer({ min: 1, max: 40 }).map((k) => (k * Math.PI) / 2),
  fc.integer({ min: 1, max: 8 }).map((k) => k / 2),
  fc.constantFrom(2.404825557695773, 3.8317059702075125, 0.8935769662791675, 2.197141326031017, 2.4570247382208006),
);
const nearLandmarks = fc.tuple(landmarks, signed(inBinades(-54, -4))).map(([x, d]) => x * (1 + d));
const arguments_ = (format) =>
  signed(
    fc.oneof(
      inBinades(-6, 0),
      inBinades(-2, 10),
      inBinades(-60, 60),
      inBinades(format.emin - format.digits + 1, format.emax),
      cellEdges,
      nearLandmarks,
    ),
  )
    .map(format === binary32 ? Math.fround : (x) => x)
    .filter((x) => x !== 0 && Number.isFinite(x));

/** Whether row 0 holds MPFR's value; undefined if it says nothing. */
function holds(reference, format, numbers, shrink = 1) {
  const [head, tail, radius, scale] = [columns.head[0], columns.tail[0], columns.radius[0], columns.scale[0]];
  if (Number.isNaN(radius)) return undefined;
  const oracle = (precision) => compileFormula(reference.formula)(numbers.map(exact.fromNumber), precision);
  if (radius === SPECIAL)
    return typeof oracle(64) === 'string' || head === 0 ? Object.is(exact.toNumber(oracle(64)), head) : false;
  if (radius === OVERFLOW || radius === HUGE)
    return (
      interval.compare(
        interval.multiply(oracle(64), exact.fromNumber(head > 0 ? 1 : -1), 64),
        exact.scale(format.overflowThreshold, radius === HUGE ? 1101 : 0),
      ) === 1
    );
  const unscaled = (x) => exact.divide(exact.fromNumber(x), exact.fromNumber(scale));
  const isStandIn =
    tail !== 0 &&
    Math.abs(tail) < powerOfTwo(-455) * Math.abs(head || Infinity) &&
    (radius === 0 || reference.name === 'hypot');
  const spacing = format.spacing(unscaled(head));
  const centre = exact.add(unscaled(head), unscaled(isStandIn ? 0 : tail));
  let [below, above] = [unscaled(radius * shrink), unscaled(radius * shrink)];
  if (isStandIn) {
    const least = exact.scale(radius === 0 ? exact.min(spacing, exact.ONE) : spacing, -400);
    [below, above] = tail > 0 ? [exact.ZERO, least] : [least, exact.ZERO];
  }
  for (const precision of [200, 700, 1700]) {
    const value = oracle(precision);
    const sides = [
      interval.compare(value, exact.subtract(centre, below)),
      interval.compare(value, exact.add(centre, above)),
    ];
    if (!sides.includes(undefined)) return sides[0] >= 0 && sides[1] <= 0 && !(isStandIn && sides.includes(0));
  }
  return false;
}

function denseTable(reference, format) {
  const compiled = compileForBalls(reference.formula);
  return new CellTable(new CellPlanner(reference, compiled, format, new EnclosureWriter(format), DENSE, TURN_CELLS));
}

function tiersOf(reference, arity, format) {
  const writer = new EnclosureWriter(format);
  const points = createPointOracle(reference, arity, writer);
  const tiers = {
    points: (numbers) =>
      points(
        numbers.map((x) => [x]),
        0,
        columns,
        0,
      ),
  };
  if (arity > 1) return tiers;
  const table = denseTable(reference, format);
  const cells = ([x]) => {
    columns.argument[0] = x;
    table.enclose(columns, 1);
  };
  return { ...tiers, cells };
}

function check(reference, arity, format, { shrink = 1, only } = {}) {
  const ends = (TAILS[reference.name] ?? []).flatMap(({ from, to }) => [[[from]], [[to]]]);
  for (const [tier, enclose] of Object.entries(tiersOf(reference, arity, format))) {
    if (only && tier !== only) continue;
    let answered = 0;
    const second = reference.name === 'rootn' ? signed(fc.integer({ min: 1, max: 300 })) : arguments_(format);
    const property = fc.property(fc.tuple(arguments_(format), ...(arity > 1 ? [second] : [])), (numbers) => {
      enclose(numbers);
      const verdict = holds(reference, format, numbers, shrink);
      answered += Number(verdict === true);
      return verdict !== false;
    });
    const examples = format === binary64 ? ends : [];
    fc.assert(property, { seed: 11, numRuns: RUNS + examples.length, examples, endOnFailure: true });
    expect(answered, `arguments that the ${tier} answer in ${format.name}`).to.be.above(RUNS / 4);
  }
}

const FORMULAS = [
  'x/2*(1+erf(x/sqrt(2)))',
  '1/(1+exp(-x))',
  'sin(x^2)/x',
  'max(x,0.1)*cos(pi*x)+hypot(x,3)',
  'atan2(x,0.3-x)*abs(x)^1.5',
  'lgamma(x*x)-j0(2*x)',
];

describe("the fast tier's enclosures", () => {
  for (const { name, arity } of CATALOGUE) {
    it(`hold MPFR's value of ${name}`, () => {
      for (const format of [binary32, binary64]) check(functionReference(name), arity, format);
    });
  }

  for (const text of FORMULAS) {
    it(`hold MPFR's value of ${text}`, () => {
      for (const format of [binary32, binary64])
        check({ kind: 'expr', name: text, formula: parseSimpleFormula(text, 1) }, 1, format);
    });
  }

  it('are the same to the last bit from the loops for single rows, for runs and for scattered rows', () => {
    const enclosures = (count) =>
      ['head', 'tail', 'radius', 'scale'].map((name) => [...columns[name].subarray(0, count)]);
    for (const name of ['exp', 'log', 'tanh', 'atan']) {
      const table = denseTable(functionReference(name), binary64);
      const firsts = fc.sample(arguments_(binary64), { seed: 5, numRuns: 75 });
      const neighbours = (x) => [x, nextUp(x), nextDown(x)];
      columns.argument.set(firsts.flatMap(neighbours));
      const count = 3 * firsts.length;
      table.enclose(columns, count);
      const inRuns = enclosures(count);
      for (let row = 0; row < count; row++) machine.evaluateCells(columns.address, table.roots(), row, row + 1);
      expect(enclosures(count), name).to.deep.equal(inRuns);

      columns.argument.copyWithin(0, 2, count);
      expect(machine.evaluateScattered(columns.address, table.roots(), count - 2)).to.equal(1);
      expect(enclosures(count - 2), name).to.deep.equal(inRuns.map((column) => column.slice(2)));
    }
  });

  for (const only of ['points', 'cells']) {
    it(`are found out when the ${only}' bound is made 100 times too small`, () => {
      for (const name of ['exp', 'log', 'sin', 'erf']) {
        expect(() => check(functionReference(name), 1, binary64, { shrink: 0.01, only }), name).to.throw(
          'Property failed',
        );
      }
    });
  }
});
