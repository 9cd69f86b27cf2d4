/***HEADER***/
workSeconds = 180
restSeconds = 120
phase = 0
lastDuration = 0
/***ENDHEADER***/

/* @name Interval timer
   @description Counts down work and rest, and beeps at each change. Set workSeconds and restSeconds.
   @postfix s */
phase = Suunto.mod(SUUNTO_DURATION, workSeconds + restSeconds);
if (phase < workSeconds) {
  prefix = "Work";
  RESULT = workSeconds - phase;
} else {
  prefix = "Rest";
  RESULT = workSeconds + restSeconds - phase;
}

/* The script also runs during a pause, when the duration stands still. */
if (SUUNTO_DURATION > lastDuration && (phase == 0 || phase == workSeconds)) {
  Suunto.alarmBeep();
  Suunto.light();
}
lastDuration = SUUNTO_DURATION;

/* @test Changes to rest, with a beep
     set workSeconds = 180
     set restSeconds = 120
     at 2:59 expect shows "Work 1 s"
     at 3:00 expect shows "Rest 120 s"
     at 3:00 expect beeps == 1 */
