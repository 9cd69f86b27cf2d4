/***HEADER***/
runMinutes = 4
walkMinutes = 1
isWalking = 0
partEnd = 0
/***ENDHEADER***/

/* @name Run and walk
   @description Tells you when to run and when to walk. Set runMinutes and walkMinutes.
   @activity Run
   @format time
   @prefix Run */
if (partEnd == 0) {
  partEnd = runMinutes * 60;
}
if (SUUNTO_DURATION >= partEnd) {
  isWalking = 1 - isWalking;
  if (isWalking == 1) {
    prefix = "Walk";
    partEnd = partEnd + walkMinutes * 60;
  } else {
    prefix = "Run";
    partEnd = partEnd + runMinutes * 60;
  }
  Suunto.alarmBeep();
}
RESULT = partEnd - SUUNTO_DURATION;

/* @test Walks for a minute after four
     set runMinutes = 4
     set walkMinutes = 1
     at 4:00 expect shows "Walk 0:01'00"
     at 5:00 expect shows "Run 0:04'00"
     at 5:00 expect beeps == 2 */
