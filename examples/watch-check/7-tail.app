/***HEADER***/
runs = 0
/***ENDHEADER***/

/* @name Check 7 tail
   @description Counts the runs in which a tail of 30 samples has no value yet.
   @prefix Tail */
if (SUUNTO_SPEED_AVG[30] != SUUNTO_SPEED_AVG[30]) {
  runs = runs + 1;
}
RESULT = runs;

/* @test The script runs while the tail fills
     at 1:00 expect shows "Tail 29" */
