export type Conversion = (value: number) => number;

const times =
  (factor: number): Conversion =>
  (value) =>
    value * factor;
const same = times(1);
const MILE_KM = 1.609344;

/** For each unit of the scripts, the spellings of others and how to get from them. */
// prettier-ignore
const UNITS: Record<string, [spellings: string, Conversion][]> = {
  s: [['s sec secs second seconds hh:mm:ss h:mm:ss mm:ss hms utc iso', same], ['ms msec millis milliseconds', (value) => value / 1000], ['min mins minute minutes', times(60)], ['h hr hrs hour hours', times(3600)]],
  km: [['km kilometers kilometres', same], ['m meter meters metre metres', (value) => value / 1000], ['mi mile miles', times(MILE_KM)], ['yd yds yards', times(0.0009144)], ['ft feet', times(0.0003048)]],
  m: [['m meter meters metre metres masl', same], ['ft feet foot', times(0.3048)], ['km', times(1000)], ['yd yards', times(0.9144)]],
  'km/h': [['km/h kph kmh kmph km/hr', same], ['m/s mps ms m/sec meters/second', times(3.6)], ['mph mi/h miles/hour', times(MILE_KM)], ['kn kt kts knots', times(1.852)]],
  'min/km': [['min/km /km minkm mm:ss minutes/km', same], ['min/mi min/mile /mi', times(1 / MILE_KM)], ['s/km sec/km', times(1 / 60)], ['s/mi sec/mi', times(1 / 60 / MILE_KM)], ['min/100m', times(10)]],
  'm/min': [['m/min', same], ['m/s', times(60)], ['m/h', times(1 / 60)], ['ft/min', times(0.3048)]],
  '°C': [['c degc celsius', same], ['f degf fahrenheit', (value) => ((value - 32) * 5) / 9], ['k kelvin', (value) => value - 273.15]],
  hPa: [['hpa mbar mb', same], ['pa', times(0.01)], ['kpa', times(10)], ['inhg', times(33.8639)], ['mmhg', times(1.33322)]],
  bpm: [['bpm 1/min beats/min', same], ['hz', times(60)]],
  // A watch counts the steps of one foot.
  rpm: [['rpm 1/min', same], ['spm steps/min', times(0.5)], ['hz', times(60)]],
  W: [['w watt watts', same], ['kw', times(1000)]],
  kcal: [['kcal cal calories', same], ['kj', times(1 / 4.1868)]],
  degrees: [['degrees degree deg', same], ['rad radians', times(180 / Math.PI)], ['semicircles', times(180 / 2 ** 31)]],
  kg: [['kg', same], ['lb lbs', times(0.45359237)]],
};

export function conversionOf(written: string, wanted: string): Conversion | undefined {
  const plain = (unit: string): string =>
    unit
      .toLowerCase()
      .replace(/[\s_]per[\s_]/, '/')
      .replace(/(?<=\w)_(?=[hs]$|km$|mi$)/, '/')
      .replace(/[^a-z\d/:%]/g, '');
  if (plain(written) === plain(wanted) || (wanted === 'degrees' && written.trim() === '°')) return same;
  return UNITS[wanted]?.find(([spellings]) => spellings.split(' ').includes(plain(written)))?.[1];
}

export function unitsLike(wanted: string): string {
  return UNITS[wanted]?.map(([spellings]) => spellings.split(' ')[0]).join(', ') ?? wanted;
}
