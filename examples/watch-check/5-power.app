/* @name Check 5 power
   @description Read by an inferred id. Compare it with the watch's own power.
   @postfix W */
RESULT = SUUNTO_BIKE_POWER;

/* @test Shows the reading as it is
     set SUUNTO_BIKE_POWER = 210
     at 0:05 expect shows "210 W" */
