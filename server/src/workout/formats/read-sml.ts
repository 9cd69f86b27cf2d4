import { InputError } from '../../text/input-error';
import { parseTimestamp, type Recording, Samples } from '../recording';
import { type Fields, SuuntoLog } from './suunto-samples';
import { child, numberAt, textAt, type XmlElement, type XmlFormat } from './xml';

/** Moveslink2's SML, and the older Moveslink XML, which has the same samples under other roots. */
export function smlFormat(recording: Recording): XmlFormat {
  const log = new SuuntoLog(recording);

  const header = (element: XmlElement): void => {
    if (child(element, 'Diving') || child(element, 'Depth'))
      throw new InputError("This is a dive computer's log, not a workout.");
    recording.localShift = parseTimestamp(textAt(element, 'DateTime')).time || undefined;
    recording.activity = numberAt(element, 'ActivityType') || undefined;
    log.addTotals(fieldsOf(element));
    recording.poolLength = numberAt(element, 'PoolLength') || undefined;
  };
  const sample = (element: XmlElement): void => {
    const time = numberAt(element, 'Time');
    log.addSample(time, fieldsOf(element));
    const events = child(element, 'Events');
    if (events) log.addEvent(time, fieldsOf(events));
    // Without a GPS fix the watch writes its local time here, and leaves out the Z.
    const utc = recording.utcShift === undefined ? textAt(element, 'UTC') : undefined;
    if (utc?.endsWith('Z')) recording.utcShift = parseTimestamp(utc).time - time || undefined;
    for (const data of child(element, 'AppsData')?.children ?? []) {
      loggedApp(numberAt(data, 'AppNumber') - 1)?.samples.add(time, numberAt(data, 'Value'));
    }
  };
  const loggedApp = (index: number): Recording['loggedApps'][number] | undefined => {
    if (!(index >= 0 && index < 16)) return undefined;
    for (let next = recording.loggedApps.length; next <= index; next++)
      recording.loggedApps.push({ name: `App ${next + 1}`, samples: new Samples() });
    return recording.loggedApps[index];
  };
  const apps = ({ children }: XmlElement): void =>
    children.forEach((app, index) => {
      const logged = loggedApp(index);
      if (logged) logged.name = textAt(app, 'Name') || logged.name;
    });
  const beats = ({ text }: XmlElement): void => {
    for (const [interval] of text.matchAll(/\d+/g)) recording.addBeat(Number(interval));
  };

  return {
    elements: {
      'sml/DeviceLog/Header': header,
      'sml/DeviceLog/Samples/Sample': sample,
      'sml/DeviceLog/Apps': apps,
      'sml/DeviceLog/R-R/Data': beats,
      header,
      'Samples/Sample': sample,
      'samples/sample': sample,
      'R-R/Data': beats,
    },
    finish: () => log.finish(),
  };
}

function fieldsOf(element: XmlElement): Fields {
  return { number: (...path) => numberAt(element, ...path), text: (...path) => textAt(element, ...path) };
}
