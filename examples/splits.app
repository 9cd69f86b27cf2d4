/***HEADER***/
splitLength = 1 /* km */
splitsDone = 0
splitStart = 0
lastSplit = 0
/***ENDHEADER***/

/* @name Splits
   @description Beeps after each split, and shows its time. Set splitLength: 1.609 is a mile.
   @activity Run
   @format time
   @prefix Last */
if (SUUNTO_DISTANCE >= (splitsDone + 1) * splitLength) {
  splitsDone = splitsDone + 1;
  lastSplit = SUUNTO_DURATION - splitStart;
  splitStart = SUUNTO_DURATION;
  Suunto.alarmBeep();
}
RESULT = lastSplit;

/* @test Times each km
     set splitLength = 1
     set SUUNTO_SPEED = 12
     at 11:00 expect RESULT >= 299 && RESULT <= 301
     at 11:00 expect beeps == 2 */
