/***HEADER***/
workSeconds = 180
restSeconds = 60
phase = 0
/***ENDHEADER***/

/* @name Work and rest
   @description Counts down each phase.
   @category Guidance
   @tags intervals, timer
   @website example.org
   @format time
   @shrink */
phase = Suunto.mod(SUUNTO_DURATION, workSeconds + restSeconds);
if (phase < workSeconds) {
  prefix = "Work";
  RESULT = workSeconds - phase;
} else {
  prefix = "Rest";
  RESULT = workSeconds + restSeconds - phase;
}
