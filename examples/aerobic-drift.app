/***HEADER***/
warmUpMinutes = 10
baseMinutes = 10
seconds = 0
baseCost = 0
recentCost = 0
lastDuration = 0
/***ENDHEADER***/

/* @name Aerobic drift
   @description How many percent more heartbeats a km costs now than just after your warm-up. Use it on an even, flat run. Set warmUpMinutes and baseMinutes.
   @activity Run
   @format 1
   @postfix % */
if (SUUNTO_DURATION > lastDuration && SUUNTO_DURATION > warmUpMinutes * 60 && SUUNTO_SPEED > 4) {
  seconds = seconds + 1;
  if (seconds <= baseMinutes * 60) {
    baseCost = baseCost + (SUUNTO_HR / SUUNTO_SPEED - baseCost) / seconds;
    recentCost = baseCost;
  } else {
    /* An average over about the last three minutes. */
    recentCost = recentCost + (SUUNTO_HR / SUUNTO_SPEED - recentCost) / 180;
  }
}
lastDuration = SUUNTO_DURATION;
if (seconds > baseMinutes * 60) {
  prefix = "Drift";
  RESULT = 100 * (recentCost / baseCost - 1);
} else {
  prefix = "Wait";
  RESULT = 0;
}

/* @test From 140 to 147 bpm at the same speed is 5 %
     set SUUNTO_SPEED = 10
     set SUUNTO_HR = 140
     at 25:00 set SUUNTO_HR = 147
     expect shows "Drift 5.0 %" */
