import { lookUpWatchVariable } from '../analysis/details';
import type { App } from '../app/app';
import { decode, type DecodedProgram } from '../bytecode/decode';
import { loopsOf, type Program } from '../bytecode/program';
import { hasExactStandIn } from '../compiler/stand-ins/function-scripts';
import { withUnitFactors } from '../decompiler/defaults';
import { unconfirmedShapesOf } from '../decompiler/shapes';
import type { Product } from '../suuntolink/entry';
import { BuildRefusal } from '../suuntolink/product';
import { walk, walkStatements, withoutGroups, type Node } from '../syntax/tree';
import { InputError } from '../text/input-error';
import { DEFAULT_ATHLETE } from '../watch/athlete';
import { clockText } from '../watch/display';
import { qualifiedName } from '../watch/functions';
import { SCENARIO_NAMES } from '../watch/scenario-names';
import { scenario } from '../workout/scenarios';
import { describeDifference, withEveryInput, type NamedWorkout } from './compare-build';
import { faultText } from './describe-second';
import { SecondRunner } from './second-runner';
import { WatchReadings } from './watch-readings';

/** What the owner should know about a binary that may be written. */
export interface Verdict {
  warnings: string[];
  /** The kinds of code in it that no vendor binary shows. */
  unconfirmed: string[];
}

export interface Written extends Verdict {
  message: string;
}

// About a second's work. Only an app with very long loops takes more.
const MOST_LOOP_STEPS = 150_000_000;

/**
 * Every binary passes here before it is written. It runs these very bytes through the built-in workouts, beside the
 * script if there is one. It throws a `BuildRefusal` for a loop that does not end.
 */
export function passGate(product: Product, bytes = product.bytes): Verdict {
  const { warnings, unconfirmed } = tryBinary(bytes, product.script);
  return { warnings: [...product.warnings, ...warnings], unconfirmed };
}

function tryBinary(bytes: Uint8Array, script?: App): Verdict {
  const decoded = decode(bytes);
  const program = script ? withScriptsKnowledge(decoded, script) : decoded;
  const unconfirmed = script ? unconfirmedShapesOf(decoded) : [];
  const athlete = { ...DEFAULT_ATHLETE, ...script?.options.athlete };
  const workouts = SCENARIO_NAMES.map((name) => ({ name, readings: new WatchReadings(scenario(name), athlete) }));
  const hasLoops = loopsOf(program.code).length > 0;
  if (script) refuseFragileLoops(script);
  try {
    const triedInFull = !hasLoops || refuseEndlessLoops(program, workouts, script);
    if (!triedInFull) return { warnings: [TOO_LONG_TO_TRY], unconfirmed };
    const difference = script && describeDifference(program, script, workouts);
    return { warnings: difference ? [difference] : [], unconfirmed };
  } catch (error) {
    if (error instanceof BuildRefusal || !(error instanceof InputError)) throw error;
    const warning = `We could not try this app on a workout${hasLoops ? ', so we do not know whether its loops end' : ''}. ${error.message}`;
    return { warnings: [warning], unconfirmed };
  }
}

const TOO_LONG_TO_TRY =
  'The loops in this app are so long that we tried only a part of the built-in workouts. A watch may be too slow for them.';

/** A binary does not hold what its script's tags and the catalogue said: unit factors, and which function has which id. */
function withScriptsKnowledge(decoded: DecodedProgram, { details, compiled }: App): DecodedProgram {
  const built = compiled!.build.program.code;
  const code = decoded.code.map((instruction, index) => ({
    ...instruction,
    span: built.at(index)?.span,
    call: instruction.call && { ...instruction.call, callee: built[index].call!.callee },
  }));
  return withUnitFactors({ ...decoded, code }, (name) => lookUpWatchVariable(details, name));
}

/** False if the loops took too long for every workout to be tried. */
function refuseEndlessLoops(program: Program, workouts: NamedWorkout[], script?: App): boolean {
  let stepsLeft = MOST_LOOP_STEPS;
  for (const { name, readings } of workouts) {
    const runner = new SecondRunner(
      program,
      withEveryInput(readings, () => true),
    );
    for (let t = 0; t < readings.workout.seconds; t++) {
      runner.runSecond(t);
      const { fault, loopSteps } = runner.machine;
      if (fault?.kind === 'endless') {
        const place = `${faultText(fault, runner, script)}, at ${clockText(t)} of the built-in workout "${name}".`;
        throw new BuildRefusal(`A loop does not end, and could freeze the watch. ${place}`);
      }
      stepsLeft -= loopSteps;
      if (stepsLeft < 0) return false;
    }
  }
  return true;
}

/** No workout can show that such a loop always ends: it takes one value that the stand-in misses by a hair. */
function refuseFragileLoops({ script, calls, compiled, lines }: App): void {
  const approximated = calls.filter(
    ({ callee }) => compiled!.build.standIns.includes(qualifiedName(callee)) && !hasExactStandIn(callee),
  );
  walkStatements(script.statements, (loop) => {
    if (loop.kind !== 'while') return;
    walk([loop.condition], (test) => {
      if (test.kind !== 'chain' || !test.operators.some(({ text }) => text.startsWith('!='))) return;
      const sides: Node[] = test.operands.map(withoutGroups);
      const call = approximated.find(({ node }) => sides.includes(node));
      if (!call) return;
      throw new BuildRefusal(
        `A loop does not end for sure, and could freeze the watch. On line ${lines.lineAt(test.start) + 1} it waits for ${qualifiedName(call.callee)} to give one exact number, and the stand-in for it can miss that by a little. Write < or > instead of !=.`,
      );
    });
  });
}
