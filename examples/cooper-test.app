/***HEADER***/
metres = 0
finished = 0
/***ENDHEADER***/

/* @name Cooper test
   @description Run for 12 minutes. Shows the distance you are heading for, then your estimated VO2max.
   @activity Run */
if (finished == 0 && SUUNTO_DURATION >= 720) {
  finished = 1;
  metres = SUUNTO_DISTANCE * 1000;
  Suunto.alarmBeep();
}

if (finished == 1) {
  prefix = "VO2";
  postfix = "";
  RESULT = (metres - 504.9) / 44.73;
} else if (SUUNTO_DURATION > 0) {
  prefix = "est";
  postfix = "m";
  RESULT = SUUNTO_DISTANCE * 1000 * 720 / SUUNTO_DURATION;
} else {
  prefix = "Go";
  RESULT = 0;
}

/* @test Estimates from the distance at twelve minutes
     set SUUNTO_SPEED = 12
     at 1:00 expect shows "est 2400 m"
     at 12:00 expect shows "VO2 42"
     expect beeps == 1 */
