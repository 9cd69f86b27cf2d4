import { RESULT } from '../../watch/display';
import {
  assign,
  mapValue,
  needsOf,
  own,
  visitSteps,
  visitValue,
  visitValues,
  withBlocks,
  withValue,
  type Code,
  type Default,
  type Invocation,
  type Step,
  type Value,
} from '../code';
import { sizeOf } from '../emit';
import { hasStandIn, scriptFor, type FunctionScript } from './function-scripts';
import { nameMaker, stepsOf } from './script-steps';
import { shareRoutines } from './share-routines';

/** Puts a stand-in in the place of each call that has no id. Uses share their code where that is smaller. */
export function replaceFunctions(code: Code): Code {
  const uses = new Map<FunctionScript, number>();
  visitValues(code.steps, (value) => {
    const script = needsStandIn(value) && scriptFor(value);
    if (script) uses.set(script, (uses.get(script) ?? 0) + 1);
  });
  let best = new Expander(code, []).expand();
  let shared: FunctionScript[] = [];
  for (const [script, count] of uses) {
    if (count < 2) continue;
    const candidate = new Expander(code, [...shared, script]).expand();
    if (sizeOf(candidate) < sizeOf(best)) {
      best = candidate;
      shared = [...shared, script];
    }
  }
  return best;
}

function needsStandIn(value: Value): value is Invocation {
  return value.kind === 'call' && value.callee.id === undefined && hasStandIn(value.callee);
}

/** A stand-in's statements go before the statement that calls it, and its last line takes the call's place. */
class Expander {
  private readonly newName: (wanted: string) => string;
  private readonly temporaries: string[] = [];
  /** Those that the statement being expanded still needs. */
  private busy = new Set<string>();
  /** Results of stand-ins that nothing has read yet. The next stand-in may work in their variable. */
  private readonly unread = new Set<Value>();
  private readonly state = new Map<string, Default>();
  private readonly routines = new Map<FunctionScript, { parameters: string[]; result: string; body: Step[] }>();
  private readonly calls = new Map<Step, Step[]>();

  constructor(
    private readonly code: Code,
    shared: FunctionScript[],
  ) {
    this.newName = nameMaker(code);
    for (const script of shared) {
      const parameters = script.parameters.map(this.newName);
      const body: Step[] = [];
      this.busy = new Set(parameters);
      const given = parameters.map(own);
      for (const parameter of given) this.unread.add(parameter);
      const value = this.inline(script, given, body);
      const result = parameters.at(0) ?? this.newName('result');
      if (value.kind !== 'name' || value.name !== result) body.push(assign(result, value));
      this.routines.set(script, { parameters, result, body });
      // The code that calls it may be holding values meanwhile.
      this.temporaries.length = 0;
    }
  }

  expand(): Code {
    const { code } = this;
    const before = this.expandBlock(code.before, false);
    const steps = shareRoutines(this.expandBlock(code.steps, true), this.calls, this.newName('resume'));
    return { ...code, needs: needsOf(code), defaults: [...code.defaults, ...this.state.values()], before, steps };
  }

  private expandBlock(steps: Step[], mayShare: boolean): Step[] {
    const held = this.busy;
    return steps.flatMap((step) => {
      this.busy = new Set(held);
      const sharesHere = mayShare && step.kind !== 'while';
      const first: Step[] = [];
      // A stand-in is no call, so a value that nothing wants still needs somewhere to go.
      const statement: Step =
        step.kind === 'act' && needsStandIn(step.value) ? { ...step, kind: 'assign', name: this.temporary() } : step;
      const replaced = withValue(statement, (value) => this.expandValue(value, first, sharesHere));
      this.busy = held;
      const whole = withBlocks(replaced, (block) => this.expandBlock(block, sharesHere));
      if (first.length === 0) return whole;
      visitSteps(first, (part) => (part.origin = step.origin));
      first[0].startsStatement = step.startsStatement;
      // A loop's test is worked out again at the end of each round.
      const again = whole.kind === 'while' && { body: [...whole.body, ...first] };
      return [...first, { ...whole, ...again, startsStatement: false }];
    });
  }

  private expandValue(root: Value, first: Step[], mayShare: boolean): Value {
    return mapValue(root, (value) => {
      if (!needsStandIn(value)) return value;
      const script = scriptFor(value);
      const routine = mayShare ? this.routines.get(script) : undefined;
      if (!routine) return this.inline(script, value.values, first);
      first.push(...value.values.map((argument, index) => assign(routine.parameters[index], argument)));
      const result = this.temporary();
      const afterCall = assign(result, own(routine.result));
      this.calls.set(afterCall, routine.body);
      first.push(afterCall);
      const answer = own(result);
      this.unread.add(answer);
      return answer;
    });
  }

  private inline({ parameters, script, state = {} }: FunctionScript, values: Value[], first: Step[]): Value {
    const template = stepsOf(script, own);
    const borrowed = values.filter((value) => !this.unread.has(value));
    const names = new Map<string, Value>([[RESULT, own(RESULT)]]);
    parameters.forEach((parameter, index) => {
      names.set(parameter, this.argument(values[index], parameter, template, first));
    });
    for (const [name, value] of Object.entries(state)) {
      if (!this.state.has(name)) this.state.set(name, { name: this.newName(name), value });
      names.set(name, own(this.state.get(name)!.name));
    }
    const steps = stepsOf(script, (name) => names.get(name) ?? names.set(name, own(this.temporary())).get(name)!);
    const last = steps.pop() as Step & { kind: 'assign' };
    first.push(...this.expandBlock(steps, false));
    const value = this.expandValue(last.value, first, false);
    this.release(
      [...names.values()].filter((used) => !borrowed.includes(used)),
      value,
    );
    if (value.kind === 'name' && this.busy.has(value.name) && !borrowed.includes(value)) this.unread.add(value);
    return value;
  }

  /** An argument is evaluated once. It needs a variable unless it is simple, or is wanted just once and for sure. */
  private argument(value: Value, parameter: string, template: Step[], first: Step[]): Value {
    let reads = 0;
    let isAssigned = false;
    visitValues(template, (part) => part.kind === 'name' && part.name === parameter && reads++);
    visitSteps(template, (step) => (isAssigned ||= step.kind === 'assign' && step.name === parameter));
    if (this.unread.delete(value)) return value;
    const isSimple = value.kind === 'number' || (value.kind === 'name' && (value.watch?.factor ?? 1) === 1);
    if (!isAssigned && (isSimple || reads === 1)) return value;
    const name = this.temporary();
    first.push(assign(name, value));
    return own(name);
  }

  private temporary(): string {
    if (this.temporaries.every((name) => this.busy.has(name))) this.temporaries.push(this.newName('work'));
    const name = this.temporaries.find((candidate) => !this.busy.has(candidate))!;
    this.busy.add(name);
    return name;
  }

  private release(used: Value[], result: Value): void {
    const kept = new Set<string>();
    visitValue(result, (value) => value.kind === 'name' && kept.add(value.name));
    for (const value of used) if (value.kind === 'name' && !kept.has(value.name)) this.busy.delete(value.name);
  }
}
