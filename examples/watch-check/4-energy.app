/* @name Check 4 energy
   @description Read by an inferred id. Compare it with the watch's own energy.
   @postfix kcal */
RESULT = SUUNTO_ENERGY;

/* @test Shows the reading as it is
     set SUUNTO_ENERGY = 120
     at 0:05 expect shows "120 kcal" */
