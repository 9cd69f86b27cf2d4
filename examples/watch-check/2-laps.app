/* @name Check 2 laps
   @description The lap time, worked out by a stand-in. Compare it with the watch's own.
   @format time
   @prefix Lap */
RESULT = SUUNTO_LAP_DURATION;

/* @test Starts again at each lap
     scenario intervals
     always RESULT <= SUUNTO_DURATION
     expect RESULT < SUUNTO_DURATION */
