import { TAG_RULES } from '../analysis/details';
import { NAME_RULES } from '../analysis/resolve';
import type { Rule, RuleCode } from '../analysis/rule';
import { CALL_RULES } from '../analysis/rules/calls';
import { COMPARISON_RULES } from '../analysis/rules/comparisons';
import { CONDITION_RULES } from '../analysis/rules/conditions';
import { DECLARATION_RULES } from '../analysis/rules/declarations';
import { DEVICE_RULES } from '../analysis/rules/devices';
import { DOUBTFUL_TAG_RULES } from '../analysis/rules/doubtful-tags';
import { BEEP_RULES } from '../analysis/rules/endless-beep';
import { FLOW_RULES } from '../analysis/rules/flow';
import { LABEL_RULES } from '../analysis/rules/labels';
import { MIXED_UNIT_RULES } from '../analysis/rules/mixed-units';
import { DEADLINE_RULES } from '../analysis/rules/moving-deadline';
import { PLAN_RULES } from '../analysis/rules/plans';
import { SENSOR_RULES } from '../analysis/rules/sensors';
import { SYNTAX_RULES } from '../analysis/rules/syntax';
import { TEST_RULES } from '../analysis/rules/tests';
import { UNIT_RULES } from '../analysis/rules/units';
import { UNKNOWN_NAME_RULES } from '../analysis/rules/unknown-name';
import { SIZE_RULES } from '../compiler/check-size';
import { DEPTH_RULES } from '../compiler/deep-formula';
import { BUILD_RULES } from '../compiler/unbuildable-names';
import { UNUSED_RULES } from '../compiler/unused-variables';

/** Every diagnostic. The reference page and the tests are generated from this table. */
export const RULES: Record<RuleCode, Rule> = {
  ...SYNTAX_RULES,
  ...UNKNOWN_NAME_RULES,
  ...NAME_RULES,
  ...CALL_RULES,
  ...DECLARATION_RULES,
  ...LABEL_RULES,
  ...SIZE_RULES,
  ...DEVICE_RULES,
  ...COMPARISON_RULES,
  ...UNIT_RULES,
  ...MIXED_UNIT_RULES,
  ...FLOW_RULES,
  ...TAG_RULES,
  ...DOUBTFUL_TAG_RULES,
  ...DEPTH_RULES,
  ...TEST_RULES,
  ...PLAN_RULES,
  ...BUILD_RULES,
  ...CONDITION_RULES,
  ...DEADLINE_RULES,
  ...BEEP_RULES,
  ...SENSOR_RULES,
  ...UNUSED_RULES,
};

export function ruleFor(code: RuleCode): Rule {
  return RULES[code];
}
