/***HEADER***/
totalMinutes = 60
spareMinutes = 4
hasTurned = 0
/***ENDHEADER***/

/* @name Turn around
   @description For a trip out and back: beeps when it is time to turn. Set totalMinutes, and spareMinutes for a slower way home.
   @format time */
if (hasTurned == 0 && SUUNTO_DURATION >= (totalMinutes - spareMinutes) * 30) {
  hasTurned = 1;
  Suunto.alarmBeep();
  Suunto.light();
}
if (hasTurned == 0) {
  prefix = "Turn";
  RESULT = (totalMinutes - spareMinutes) * 30 - SUUNTO_DURATION;
} else {
  prefix = "Home";
  RESULT = totalMinutes * 60 - SUUNTO_DURATION;
}

/* @test Turns a little before half time
     set totalMinutes = 60
     set spareMinutes = 4
     at 28:00 expect shows "Home 0:32'00"
     expect beeps == 1 */
