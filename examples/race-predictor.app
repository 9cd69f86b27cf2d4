/***HEADER***/
raceKm = 10
finishTime = 0
/***ENDHEADER***/

/* @name Race predictor
   @description Your finishing time, if you hold the speed of the last 30 seconds. Set raceKm.
   @activity Run
   @format time
   @prefix ETA */
if (SUUNTO_DISTANCE >= raceKm) {
  prefix = "Done";
} else if (SUUNTO_SPEED_AVG[30] > 1) {
  finishTime = SUUNTO_DURATION + (raceKm - SUUNTO_DISTANCE) * 3600 / SUUNTO_SPEED_AVG[30];
}
RESULT = finishTime;

/* @test Predicts 50 minutes for 10 km at 12 km/h
     set raceKm = 10
     set SUUNTO_SPEED = 12
     at 10:00 expect shows "ETA 0:50'00" */
