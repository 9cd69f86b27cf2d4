/***HEADER***/
everyMinutes = 20
lastDrink = 0
/***ENDHEADER***/

/* @name Drink reminder
   @description Counts down to your next drink. Set everyMinutes.
   @format time
   @prefix H2O */
if (SUUNTO_DURATION - lastDrink >= everyMinutes * 60) {
  lastDrink = SUUNTO_DURATION;
  Suunto.alarmBeep();
  Suunto.light();
}
RESULT = lastDrink + everyMinutes * 60 - SUUNTO_DURATION;

/* @test Beeps at each drink
     set everyMinutes = 20
     at 19:59 expect beeps == 0
     at 20:00 expect beeps == 1
     expect beeps == 3 */
