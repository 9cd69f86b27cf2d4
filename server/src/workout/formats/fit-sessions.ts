import { findActivity } from '../../watch/activities';
import type { Recording } from '../recording';

export type Message = Record<string, unknown>;

const MULTISPORT = 2;
// A timer that runs for longer than this without a record was left running.
const IDLE_SECONDS = 30;

// Where FIT's name is not Suunto's. A sub-sport goes before its sport.
// prettier-ignore
const SUUNTO_NAMES: Record<string, string> = {
  'running trail': 'Trail running', 'running treadmill': 'Treadmill', 'running indoor_running': 'Treadmill', 'running track': 'Run',
  'cycling mountain': 'Mountain biking', 'cycling downhill': 'Mountain biking', 'cycling indoor_cycling': 'Indoor cycling',
  'cycling spin': 'Indoor cycling', 'cycling virtual_activity': 'Indoor cycling', 'swimming open_water': 'Open water swimming',
  'rowing indoor_rowing': 'Indoor rowing', 'alpine_skiing backcountry': 'Ski touring', 'training strength_training': 'Weight training',
  'training yoga': 'Yoga', 'fitness_equipment treadmill': 'Treadmill', 'fitness_equipment indoor_rowing': 'Indoor rowing',
  'fitness_equipment indoor_cycling': 'Indoor cycling', 'fitness_equipment elliptical': 'Cross trainer',
  fitness_equipment: 'Indoor training', training: 'Indoor training', generic: 'Not specified', e_biking: 'Cycling',
  inline_skating: 'Skating', rock_climbing: 'Climbing', american_football: 'Football', stand_up_paddleboarding: 'Stand-up paddling',
};

/** Takes the sport and the totals, and mends a timer that does not fit the records. */
export function readSessions(sessions: Message[], recording: Recording): void {
  recording.activity =
    new Set(sessions.map(({ sport }) => sport)).size > 1 ? MULTISPORT : activityOf(sessions[0] ?? {}, recording);
  const sum = (of: (session: Message) => number): number | undefined =>
    sessions.reduce((total, session) => total + of(session), 0) || undefined;
  const duration = sum((session) => Number(session.total_timer_time));
  const mean = (field: string): number | undefined =>
    sum((session) => (Number(session[field]) * Number(session.total_timer_time)) / duration!);
  Object.assign(recording.stated, {
    duration,
    distance: sum((session) => Number(session.total_distance ?? 0)),
    ascent: sum((session) => Number(session.total_ascent ?? 0)),
    heartRate: mean('avg_heart_rate'),
    cadence: sessions.length === 1 ? mean('avg_cadence') : undefined,
    power: mean('avg_power'),
  });
  if (recording.ticks.length > 0) fitTimer(recording, sessions.length > 1);
}

function activityOf(session: Message, recording: Recording): number | undefined {
  const { sport, sub_sport: variety } = session as Record<string, string | number | undefined>;
  if (sport === undefined) return undefined;
  const name = SUUNTO_NAMES[`${String(sport)} ${String(variety)}`] ?? SUUNTO_NAMES[String(sport)] ?? sport;
  // FIT's numbers are not Suunto's.
  const activity = /^\d+$/.test(String(name)) ? undefined : findActivity(String(name));
  if (!activity)
    recording.note(`The sport ${String(sport)} has no Suunto activity that we know, so it is "not specified".`);
  return activity;
}

function fitTimer(recording: Recording, hasLegs: boolean): void {
  const { ticks, stated } = recording;
  const first = ticks.reduce((a, b) => Math.min(a, b));
  const last = ticks.reduce((a, b) => Math.max(a, b));
  let timer = recording.timer.sort((a, b) => a.time - b.time);
  if (timer.length === 0) return;
  const timed = (events: Recording['timer']): number =>
    events.reduce(
      (sum, { time, running }, index) => sum + (running ? (events[index + 1]?.time ?? Math.max(last, time)) - time : 0),
      events[0].running ? 0 : events[0].time - first,
    );
  const prefer = (events: Recording['timer'], note: string): void => {
    if (stated.duration && Math.abs(timed(events) - stated.duration) > Math.abs(timed(timer) - stated.duration)) return;
    timer = events;
    recording.note(note);
  };
  const start = { time: first, running: true };
  if ((hasLegs || stated.duration) && timer[0].running && timer[0].time > first + IDLE_SECONDS) {
    prefer([start, ...timer], 'The timer events begin late, so the workout starts at its first record.');
  }
  if (timer.at(-1)!.time > last + IDLE_SECONDS) {
    prefer(
      [...timer.filter(({ time }) => time < last), { time: last, running: false }],
      'The timer goes on after the last record. The workout ends at that record.',
    );
  }
  if (timer[0].time < first - IDLE_SECONDS) {
    prefer(
      [start, ...timer.filter(({ time }) => time > first)],
      'The timer starts before the first record. The workout starts at that record.',
    );
  }
  recording.timer = timer;
}
