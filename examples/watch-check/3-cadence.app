/* @name Check 3 cadence
   @description Read by an inferred id. Compare it with the watch's own cadence.
   @postfix rpm */
RESULT = SUUNTO_CADENCE;

/* @test Shows the reading as it is
     set SUUNTO_CADENCE = 88
     at 0:05 expect shows "88 rpm" */
