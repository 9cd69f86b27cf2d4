/** The built-in workouts, by the names that the command line and launch configurations use. */
export const SCENARIOS = {
  default: 'An hour of running with every sensor, laps, and no pause',
  'easy-run': 'An easy 45-minute run',
  intervals: 'Six fast intervals, with lap presses and standing rests',
  ride: 'A ride with power and sprints',
  hike: 'A hilly hike with a pause',
  'pool-swim': 'Sets of four lengths in a 25 m pool',
  'lost-belt': 'A run that loses its heart-rate belt for five minutes',
} as const;

export type ScenarioName = keyof typeof SCENARIOS;

export const SCENARIO_NAMES = Object.keys(SCENARIOS) as ScenarioName[];
