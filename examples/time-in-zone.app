/***HEADER***/
lowest = 135 /* bpm */
highest = 150 /* bpm */
seconds = 0
lastDuration = 0
/***ENDHEADER***/

/* @name Time in my zone
   @description How long your heart rate has been between lowest and highest.
   @format time
   @prefix Zone */
/* The script also runs during a pause, when the duration stands still. */
if (SUUNTO_DURATION > lastDuration && SUUNTO_HR >= lowest && SUUNTO_HR <= highest) {
  seconds = seconds + 1;
}
lastDuration = SUUNTO_DURATION;
RESULT = seconds;

/* @test Counts only inside the zone
     set lowest = 135
     set highest = 150
     set SUUNTO_HR = 140
     at 5:01 set SUUNTO_HR = 160
     expect shows "Zone 0:05'00" */
