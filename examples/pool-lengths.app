/***HEADER***/
poolMetres = 25
goalLengths = 40
lengths = 0
hasArrived = 0
/***ENDHEADER***/

/* @name Lengths to go
   @description Counts down the pool lengths, and beeps after the last. Set poolMetres and goalLengths.
   @activity Swimming
   @prefix Left */
lengths = SUUNTO_DISTANCE * 1000 / poolMetres;
RESULT = goalLengths - lengths;
if (lengths > goalLengths - 0.5) {
  RESULT = 0;
  if (hasArrived == 0) {
    hasArrived = 1;
    Suunto.alarmBeep();
  }
}

/* @test Beeps once, after the last length
     scenario pool-swim
     set goalLengths = 8
     at 0:00 expect shows "Left 8"
     expect RESULT == 0 && beeps == 1 */
