import { isComparison, PRECEDENCE, precedenceOf } from '../../syntax/operators';
import {
  withoutGroups,
  type Assignment,
  type Branch,
  type Call,
  type Chain,
  type Expression,
  type Name,
  type Statement,
} from '../../syntax/tree';
import { isLabel, RESULT } from '../../watch/display';
import { findUnit, isSameUnit, nameOfUnit, type NamedUnit } from '../../watch/units';
import type { Analysis } from '../analysis';
import { lookUpWatchVariable } from '../details';
import { readsAny } from '../known-values';
import type { OwnVariable } from '../own-variables';
import { isKnown, productOf, sumOf, type Factor, type Measure, type Measured } from './measure';

/** Hears of the units as they are worked out, in the order of the source. */
export interface UnitListener {
  /** A sum or a comparison. `left` is the unit of all that stands before the operator. */
  onPair?(chain: Chain, operatorIndex: number, left: Measured, right: Measured): void;
  onValue?(node: Expression, value: Measured): void;
  onResult?(assignment: Assignment, value: Measured): void;
}

interface Held {
  value: Measured;
  /** The end of the block that gave the value. After it, the variable may hold that of an earlier second. */
  until: number;
}

const KEEPS_UNIT = ['abs', 'round', 'floor', 'ceil', 'trunc', 'mod'];
const REMARK = /^[ \t;]*(?:(?:\/\*|<--)[ \t]*)?(?:in )?([^\s*,;(]{1,12})[ \t]*(?:\*\/|[,(\r\n])/;

/** Works out the unit of every expression. It gives those of the own variables and `RESULT` that have one throughout. */
export function inferUnits(analysis: Analysis, listener: UnitListener = {}): Map<string, Measure> {
  // A variable that is read above its first assignment holds what the last second left in it.
  const overall = new Inference(analysis, undefined, {}).run();
  const units = new Map<string, Measure>();
  for (const [name, { value }] of new Inference(analysis, overall, listener).run())
    if (isKnown(value)) units.set(name, value);
  for (const own of analysis.ownVariables.values()) {
    const stated = own.assignments.length === 0 && statedUnit(analysis, own);
    if (stated) units.set(own.name, stated);
  }
  return units;
}

const unitsByAnalysis = new WeakMap<Analysis, Map<string, Measure>>();

export function unitOfOwn(analysis: Analysis, name: string): NamedUnit | undefined {
  if (!unitsByAnalysis.has(analysis)) unitsByAnalysis.set(analysis, inferUnits(analysis));
  const unit = unitsByAnalysis.get(analysis)!.get(name);
  return unit && nameOfUnit(unit);
}

/** The unit that a remark after the default names. */
export function statedUnit({ script }: Analysis, { declarations }: OwnVariable): NamedUnit | undefined {
  const end = declarations.at(0)?.valueSpan.end;
  const remark = end === undefined ? undefined : REMARK.exec(script.text.slice(end, end + 60))?.[1];
  return remark === undefined || remark === '%' ? undefined : findUnit(remark);
}

class Inference {
  private readonly held = new Map<string, Held>();
  /** What each name is until something is assigned to it. */
  private readonly atStart = new Map<string, Measured>();

  /** Without `overall` it is the first round, which reads assignments only. */
  constructor(
    private readonly analysis: Analysis,
    private readonly overall: Map<string, Held> | undefined,
    private readonly listener: UnitListener,
  ) {}

  run(): Map<string, Held> {
    this.follow(this.analysis.script.statements, Infinity);
    return this.held;
  }

  private follow(statements: Statement[], until: number): void {
    for (const statement of statements) {
      if (statement.kind === 'assignment') this.assign(statement, until);
      else if (statement.kind === 'block') this.follow(statement.statements, until);
      else if (statement.kind === 'while') this.followBranch(statement);
      else if (statement.kind === 'if') {
        for (const branch of statement.branches) this.followBranch(branch);
        if (statement.otherwise) this.follow(statement.otherwise.statements, statement.end);
      }
    }
  }

  private followBranch({ condition, body }: Branch): void {
    if (this.overall) this.measure(condition);
    this.follow(body.statements, body.end);
  }

  private assign(assignment: Assignment, until: number): void {
    const name = assignment.target.name.text;
    if (!assignment.value || isLabel(name)) return;
    let value = this.measure(assignment.value);
    if (name === RESULT) this.listener.onResult?.(assignment, value);
    if (typeof value === 'number') return;
    // A speed that is added up each second has become a distance.
    if (value && value.time < 0 && readsAny([assignment.value], (read) => read === name)) value = undefined;
    const own = this.analysis.ownVariables.get(name);
    const before = this.held.has(name)
      ? this.held.get(name)!.value
      : ((own && statedUnit(this.analysis, own)) ?? value);
    const agrees = isKnown(before) && isKnown(value) && isSameUnit(before, value);
    this.held.set(name, { value: agrees ? value : undefined, until });
  }

  private measure(node: Expression): Measured {
    const value = this.unitOf(node);
    this.listener.onValue?.(node, value);
    return value;
  }

  private unitOf(node: Expression): Measured {
    switch (node.kind) {
      case 'number':
        return node.value;
      case 'name':
        return this.read(node);
      case 'group':
        return this.measure(node.inner);
      case 'negation':
        return sumOf(0, this.measure(node.operand), -1);
      case 'call':
        return this.call(node);
      case 'chain':
        return isProduct(node) ? productOf(this.factorsOf(node, 1)) : this.join(node);
      default:
        return undefined;
    }
  }

  private read({ name: { text: name }, start }: Name): Measured {
    const held = this.held.get(name);
    if (held) return start < held.until || !this.overall || this.overall.get(name)?.value ? held.value : undefined;
    if (!this.atStart.has(name)) this.atStart.set(name, this.valueAtStart(name));
    return this.atStart.get(name);
  }

  private valueAtStart(name: string): Measured {
    if (this.overall?.has(name)) return this.overall.get(name)!.value;
    const own = this.analysis.ownVariables.get(name);
    if (own) return statedUnit(this.analysis, own) ?? (own.assignments.length === 0 ? own.initial : NaN);
    const variable = lookUpWatchVariable(this.analysis.details, name);
    const unit = variable && variable.unit !== '%' ? findUnit(variable.unit) : undefined;
    return unit && variable?.tail?.kind === 'DIFF' ? { ...unit, isDifference: true } : unit;
  }

  private call({ name: { text: name }, arguments: given }: Call): Measured {
    const [first] = given?.values.map((value) => this.measure(value)) ?? [];
    if (name === 'distance') return findUnit('m');
    if (!KEEPS_UNIT.includes(name) || first === undefined) return undefined;
    return typeof first === 'number' ? NaN : { ...first, isCut: first.isCut || name !== 'abs' };
  }

  /** Through brackets, so that `(100 * a) / b` is one product. */
  private factorsOf({ operands, operators }: Chain, sign: 1 | -1, factors: Factor[] = []): Factor[] {
    operands.forEach((operand, index) => {
      const operator = operators[index - 1]?.text ?? '*';
      const power = (operator === '/' ? -sign : sign) as 1 | -1;
      const inner = withoutGroups(operand);
      if (operator === '%') factors.push({ value: undefined, power, isSetting: false });
      else if (inner.kind !== 'chain' || !isProduct(inner))
        factors.push({ value: this.measure(operand), power, isSetting: inner.kind !== 'number' });
      else {
        // A hover asks for the bracket's own unit too.
        this.listener.onValue?.(inner, productOf(this.withoutListener().factorsOf(inner, 1)));
        this.factorsOf(inner, power, factors);
      }
    });
    return factors;
  }

  private withoutListener(): Inference {
    const quiet = new Inference(this.analysis, this.overall, {});
    for (const [name, held] of this.held) quiet.held.set(name, held);
    return quiet;
  }

  private join(chain: Chain): Measured {
    const level = precedenceOf(chain.operators[0].text);
    const isSum = level === PRECEDENCE.sum;
    let left = this.measure(chain.operands[0]);
    for (let index = 0; index < chain.operands.length - 1; index++) {
      const right = this.measure(chain.operands[index + 1]);
      const operator = chain.operators[index].text;
      if (isSum || isComparison(operator)) this.listener.onPair?.(chain, index, left, right);
      left = isSum ? sumOf(left, right, operator === '-' ? -1 : 1) : undefined;
    }
    return left;
  }
}

function isProduct({ operators }: Chain): boolean {
  return precedenceOf(operators[0].text) === PRECEDENCE.product;
}
