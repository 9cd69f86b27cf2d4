import type { App, Compiled } from '../app/app';
import { even } from '../bytecode/container';
import type { DecodedProgram } from '../bytecode/decode';
import {
  codeOffsets,
  hex,
  isJump,
  isPush,
  mnemonicOf,
  Op,
  sizeOfOp,
  takesSlot,
  type Instruction,
  type Program,
} from '../bytecode/program';
import { textOf } from '../text/span';
import { floatText } from '../watch/display';
import { qualifiedName } from '../watch/functions';

/** A binary's slots and instructions, by file offset. */
export function listBinary(program: DecodedProgram): string {
  const offsets = codeOffsets(program.code).map((offset) => offset + program.codeStart);
  const rows = [
    ...describeSlots(program),
    '',
    ...program.code.map((_, index) => describeInstruction(program, index, offsets)),
  ];
  if (program.unknownFormat !== undefined)
    rows.unshift(`; The format code ${program.unknownFormat} is unknown, and read as 0.`);
  if (program.unknown) {
    const { op, offset, rest } = program.unknown;
    rows.push(`; Instruction ${hex(op)} is unknown, and so is its length. The rest is raw bytes.`);
    for (let start = 0; start < rest.length; start += 16) {
      const row = [...rest.subarray(start, start + 16)].map((byte) => hex(byte).slice(2));
      rows.push(`${String(offset + start).padStart(6)}  ${row.join(' ')}`);
    }
  }
  return `${rows.join('\n')}\n`;
}

/** A script's instructions under the source lines that they come from, with the bytes that each line costs. */
export function listScript({ lines, script }: App, { program, bytes }: Compiled): string {
  const withinCode = codeOffsets(program.code);
  const codeSize = withinCode.at(-1)!;
  const offsets = withinCode.map((offset) => offset + bytes.length - even(codeSize));
  const lineOf = ({ span }: Instruction): number => (span ? lines.lineAt(span.start) : -1);
  const costs = new Map<number, number>();
  for (const instruction of program.code) {
    costs.set(lineOf(instruction), (costs.get(lineOf(instruction)) ?? 0) + sizeOfOp(instruction.op));
  }
  const source = (line: number): string =>
    line < 0 ? '(code that every app has)' : textOf(script.text, lines.lineSpan(line)).trim().slice(0, 120);
  const place = (line: number): string => (line < 0 ? '' : `line ${line + 1}`);

  const rows = [
    `; ${bytes.length} bytes in all`,
    ';',
    `; ${String(bytes.length - codeSize).padStart(5)} B             (names, slots and texts)`,
  ];
  for (const [line, cost] of [...costs].sort(([a], [b]) => a - b)) {
    rows.push(`; ${String(cost).padStart(5)} B  ${place(line).padEnd(9)}  ${source(line)}`);
  }
  rows.push('', ...describeSlots(program));
  program.code.forEach((instruction, index) => {
    const line = lineOf(instruction);
    if (index === 0 || line !== lineOf(program.code[index - 1]))
      rows.push('', `; ${place(line)} ${source(line)}`.replace('  ', ' '));
    rows.push(describeInstruction(program, index, offsets));
  });
  return `${rows.join('\n')}\n`;
}

function describeSlots({ version, format, ruleId, slots }: Program): string[] {
  const rows = slots.map(({ kind, role, name, id, text, length }, index) => {
    const facts = [
      role ?? kind,
      name,
      text === undefined ? undefined : JSON.stringify(text),
      role === 'input' ? `id ${id === undefined ? 'unknown' : hex(id)}` : undefined,
      kind === 'number' && length > 1 ? `${length} elements` : undefined,
    ];
    return `; slot ${String(index).padEnd(3)} ${facts.filter(Boolean).join('  ')}`;
  });
  return [`; version ${version}, format ${format}, rule id ${ruleId}`, ...rows.slice(1)];
}

function describeInstruction(program: Program, index: number, offsets: number[]): string {
  const mnemonic = mnemonicOf(program.code[index].op);
  return `${String(offsets[index]).padStart(6)}  ${mnemonic.padEnd(16)} ${describeOperand(program, index, offsets)}`.trimEnd();
}

function describeOperand({ code, slots }: Program, index: number, offsets: number[]): string {
  const { op, operand, call } = code[index];
  if (call)
    return `${call.callee ? qualifiedName(call.callee) : `unknown function ${hex(operand)}`}, ${call.arguments} in, ${call.results} out`;
  if (isJump(op)) return `→ ${offsets[operand]}`;
  if (takesSlot(op)) return slots[operand].name ?? `slot ${operand}`;
  if (!isPush(op)) return '';
  const text = code[index - 1]?.op === Op.beginText ? slots[operand]?.text : undefined;
  return text === undefined ? floatText(operand) : JSON.stringify(text);
}
