/***HEADER***/
effort = 0
warned = 0
/***ENDHEADER***/

/* @name Heart-rate zones
   @description Your zone and share of heart-rate reserve.
   @postfix % */
effort = SUUNTO_HR - SUUNTO_USER_REST_HR;
effort = 100 * effort / (SUUNTO_USER_MAX_HR - SUUNTO_USER_REST_HR);

if (effort < 60) {
  prefix = "Easy";
} else if (effort < 75) {
  prefix = "Base";
  warned = 0;
} else if (effort < 85) {
  prefix = "Tempo";
} else {
  prefix = "Hard";
  if (warned == 0) {
    Suunto.alarmBeep();
    warned = 1;
  }
}
RESULT = effort;

/* @test Warns once on entering the hard zone
     set SUUNTO_HR = 125
     at 0:30 expect shows "Easy 50 %"
     at 1:00 set SUUNTO_HR = 185
     expect beeps == 1 */
