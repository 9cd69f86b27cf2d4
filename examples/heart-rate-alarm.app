/***HEADER***/
lowest = 120 /* bpm */
highest = 160 /* bpm */
warmUpMinutes = 10
nextBeep = 0
isOutside = 0
/***ENDHEADER***/

/* @name Heart-rate alarm
   @description Beeps every 30 seconds while your heart rate is too high, or too low after the warm-up. Set lowest, highest and warmUpMinutes. */
RESULT = SUUNTO_HR;
isOutside = 1;
if (SUUNTO_HR > highest) {
  prefix = "High";
} else if (SUUNTO_HR < lowest && SUUNTO_DURATION > warmUpMinutes * 60) {
  prefix = "Low";
} else {
  prefix = "OK";
  isOutside = 0;
}
if (isOutside == 1 && SUUNTO_DURATION >= nextBeep) {
  nextBeep = SUUNTO_DURATION + 30;
  Suunto.alarmBeep();
}

/* @test Is quiet in the warm-up, and beeps above the limit
     set highest = 160
     set SUUNTO_HR = 100
     at 1:59 expect beeps == 0
     at 2:00 set SUUNTO_HR = 170
     at 2:45 expect shows "High 170"
     at 2:45 expect beeps == 2 */
