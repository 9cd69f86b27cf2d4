/***HEADER***/
firstMinutes = 45
everyMinutes = 30
meals = 0
left = 0
/***ENDHEADER***/

/* @name Eating reminder
   @description Counts down to your next gel or bar. Set firstMinutes for the first one, and everyMinutes for the others.
   @format time
   @prefix Eat */
left = (firstMinutes + meals * everyMinutes) * 60 - SUUNTO_DURATION;
if (left <= 0) {
  meals = meals + 1;
  Suunto.alarmBeep();
  Suunto.light();
}
RESULT = left;

/* @test Waits longer for the first
     set firstMinutes = 20
     set everyMinutes = 15
     at 19:59 expect beeps == 0
     at 35:00 expect beeps == 2 */
