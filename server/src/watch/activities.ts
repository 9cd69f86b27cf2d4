export const UNSPECIFIED_ACTIVITY = 1;

/** The values of `SUUNTO_ACTIVITY_TYPE` and of `@activity`. */
// prettier-ignore
export const ACTIVITIES: ReadonlyMap<number, string> = new Map([
  [1, 'Not specified'], [2, 'Multisport'], [3, 'Run'], [4, 'Cycling'], [5, 'Mountain biking'], [6, 'Swimming'],
  [8, 'Skating'], [9, 'Aerobics'], [10, 'Yoga/Pilates'], [11, 'Trekking'], [12, 'Walking'], [13, 'Sailing'],
  [14, 'Kayaking'], [15, 'Rowing'], [16, 'Climbing'], [17, 'Indoor cycling'], [18, 'Circuit training'],
  [19, 'Triathlon'], [20, 'Alpine skiing'], [21, 'Snowboarding'], [22, 'Cross-country skiing'],
  [23, 'Weight training'], [24, 'Basketball'], [25, 'Soccer'], [26, 'Ice hockey'], [27, 'Volleyball'],
  [28, 'Football'], [29, 'Softball'], [30, 'Cheerleading'], [31, 'Baseball'], [33, 'Tennis'], [34, 'Badminton'],
  [35, 'Table tennis'], [36, 'Racquet ball'], [37, 'Squash'], [38, 'Combat sport'], [39, 'Boxing'],
  [40, 'Floorball'], [51, 'Scuba diving'], [52, 'Free diving'],
  [53, 'Snorkeling'], [54, 'Surfing'], [55, 'Swimrun'], [56, 'Duathlon'], [57, 'Aquathlon'], [58, 'Obstacle racing'],
  [61, 'Adventure racing'], [62, 'Bowling'],
  [63, 'Cricket'], [64, 'Cross trainer'], [65, 'Dancing'], [66, 'Golf'], [67, 'Gymnastics'], [68, 'Handball'],
  [69, 'Horseback riding'], [70, 'Ice skating'], [71, 'Indoor rowing'], [72, 'Canoeing'], [73, 'Motorsports'],
  [74, 'Mountaineering'], [75, 'Orienteering'], [76, 'Rugby'], [78, 'Ski touring'], [79, 'Stretching'],
  [80, 'Telemark skiing'], [81, 'Track and field'], [82, 'Trail running'], [83, 'Open water swimming'],
  [84, 'Nordic walking'], [85, 'Snow shoeing'], [86, 'Windsurfing/Surfing'], [87, 'Kettlebell'],
  [88, 'Roller skiing'], [89, 'Stand-up paddling'], [90, 'Cross fit'], [91, 'Kitesurfing/Kiting'],
  [92, 'Paragliding'], [93, 'Treadmill'], [94, 'Frisbee'], [95, 'Indoor training'], [96, 'Hiking'], [97, 'Fishing'],
  [98, 'Hunting'], [99, 'Transition'],
]);

export const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');

const BY_NAME = new Map<string, number>([
  ...[...ACTIVITIES].flatMap(([id, name]) =>
    [name, ...name.split('/')].map((spelling): [string, number] => [lettersOf(spelling), id]),
  ),
  ['surfing', 54],
  // The names that workout files use for the same sports.
  ['running', 3],
  ['biking', 4],
]);

/** Accepts a number or a name, in any letter case and spacing. */
export function findActivity(numberOrName: string): number | undefined {
  if (!/^\d+$/.test(numberOrName)) return BY_NAME.get(lettersOf(numberOrName));
  return ACTIVITIES.has(Number(numberOrName)) ? Number(numberOrName) : undefined;
}
