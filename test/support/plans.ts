import { scriptAround, writeApp } from '../../server/src/plans/write-app';
import { parse } from '../../server/src/syntax/parser';
import { isRepeat } from '../../server/src/syntax/plan/plan';
import { compiled } from './scripts';

export const appOf = (plan, options?) => writeApp(parse(scriptAround(plan, 'Plan')), options).text;
export const bytesOf = (plan) => compiled(appOf(plan)).size.build.bytes;

/** For example `600s 6x(400m@pace 90s) lap`. */
export function outline(blocks) {
  const part = (block) => {
    if (isRepeat(block)) return `${block.rounds}x(${outline(block.blocks)})`;
    const { length, endsAtLap, target } = block;
    const ends = [...new Set([target?.low, target?.high])].map((end) => (end === undefined ? '' : Math.round(end)));
    const aim = target
      ? `@${target.kind}:${ends.join(target.rampFrom ? { low: '<', high: '>' }[target.rampFrom] : '-')}`
      : '';
    return `${length ? length.amount + length.unit[0] : ''}${endsAtLap ? 'lap' : ''}${aim}`;
  };
  return blocks.map(part).join(' ');
}
