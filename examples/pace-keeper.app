/***HEADER***/
targetPace = 5 /* min/km */
leewaySeconds = 10
speed = 0
gap = 0
/***ENDHEADER***/

/* @name Pace keeper
   @description Says if you must go faster or slower, and by how many seconds per km. Set targetPace and leewaySeconds.
   @activity Run */
speed = speed + (SUUNTO_SPEED - speed) / 10;
gap = 0;
if (speed > 2) {
  gap = 3600 / speed - targetPace * 60;
}
if (gap > leewaySeconds) {
  prefix = "Faster";
} else if (gap < 0 - leewaySeconds) {
  prefix = "Slower";
} else {
  prefix = "Good";
}
RESULT = Suunto.abs(gap);

/* @test Asks for more at 6:00
     set targetPace = 5
     set SUUNTO_SPEED = 10
     at 3:00 expect shows "Faster 60" */
