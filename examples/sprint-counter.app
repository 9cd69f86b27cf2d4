/***HEADER***/
limit = 300
sprints = 0
sprinting = 0
/***ENDHEADER***/

/* @name Sprint counter
   @description Counts each time your three-second power rises above the limit. Set limit, in watts.
   @activity Cycling
   @postfix spr */
if (SUUNTO_BIKE_POWER_AVG[3] > limit) {
  if (sprinting == 0) {
    sprints = sprints + 1;
    Suunto.alarmBeep();
  }
  sprinting = 1;
} else {
  sprinting = 0;
}
RESULT = sprints;

/* @test Counts each sprint of the ride once
     scenario ride
     expect RESULT == 9 && beeps == 9 */
