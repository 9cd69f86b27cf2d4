/***HEADER***/
echauffeSeconds = 300
echauffeLowPercent = 70
echauffeHighPercent = 80
step2Metres = 1609.3
step2SlowestSecPerKm = 266.2
step2FastestSecPerKm = 255.76
repSeconds = 45
repLowWatts = 200
repHighWatts = 240
step4Seconds = 90
step4LowRpm = 88.2
step4HighRpm = 91.8
step5Seconds = 600
step5LowKmh = 11.76
step5HighKmh = 12.24
easyMetres = 2000
easyLowBpm = 137.2
easyHighBpm = 142.8
rounds = 3
step = 1
length = 300
ending = 0
lap = 1
startSeconds = 0
startMetres = 0
metres = 0
roundsDone = 0
low = 0
high = 0
reading = 0
/***ENDHEADER***/

/* @name mixed */

/* @plan 1nbq87-1yhves7
   - Echauffé 5m 70-80% HR
   Hills 3x
   - 1mi 7:00/mi
   - Rep 2 45s 200-240w press lap
   - 1m30 90rpm

   - 10m 12km/h
   - Easy 2km 140bpm
*/

metres = SUUNTO_DISTANCE * 1000;

/* The step is over. */
if (step <= 6 && (
  (ending == 0 && SUUNTO_DURATION >= startSeconds + length) ||
  (ending == 1 && startMetres + length - metres < 0.05) ||
  (ending >= 2 && SUUNTO_LAP_NUMBER > lap))) {
  Suunto.alarmBeep();
  Suunto.light();
  if (ending == 0) {
    startSeconds = startSeconds + length;
  } else {
    startSeconds = SUUNTO_DURATION;
  }
  startMetres = metres;
  step = step + 1;
  if (step == 5) {
    roundsDone = roundsDone + 1;
    if (roundsDone < rounds) {
      step = 2;
    } else {
      roundsDone = 0;
    }
  }
}
lap = SUUNTO_LAP_NUMBER;

ending = 0; /* 0: seconds; 1: metres; 2: lap button, counting seconds */
high = 0;
if (step == 1) {
  prefix = "Echau"; /* Short for: Echauffé */
  length = echauffeSeconds;
  low = SUUNTO_USER_MAX_HR * echauffeLowPercent / 100;
  high = SUUNTO_USER_MAX_HR * echauffeHighPercent / 100;
  reading = SUUNTO_HR;
} else if (step == 2) {
  prefix = "";
  length = step2Metres;
  ending = 1;
  low = 3600 / step2SlowestSecPerKm;
  high = 3600 / step2FastestSecPerKm;
  reading = SUUNTO_SPEED;
} else if (step == 3) {
  prefix = "Rep 2";
  length = repSeconds;
  ending = 2;
  low = repLowWatts;
  high = repHighWatts;
  reading = SUUNTO_BIKE_POWER;
} else if (step == 4) {
  prefix = "";
  length = step4Seconds;
  low = step4LowRpm;
  high = step4HighRpm;
  reading = SUUNTO_CADENCE;
} else if (step == 5) {
  prefix = "";
  length = step5Seconds;
  low = step5LowKmh;
  high = step5HighKmh;
  reading = SUUNTO_SPEED;
} else if (step == 6) {
  prefix = "Easy";
  length = easyMetres;
  ending = 1;
  low = easyLowBpm;
  high = easyHighBpm;
  reading = SUUNTO_HR;
} else {
  prefix = "Done";
}

if (step > 6) {
  RESULT = 0;
  postfix = "";
} else if (ending == 0 || ending == 2) {
  RESULT = startSeconds + length - SUUNTO_DURATION;
  postfix = "s";
} else {
  RESULT = startMetres + length - metres;
  postfix = "m";
}
if (RESULT < 0) {
  RESULT = 0;
}

/* + asks for more, and - for less. */
if (high > 0 && reading < low) {
  postfix = "+";
} else if (high > 0 && reading > high) {
  postfix = "-";
}

/* @test Beeps as each step of the plan ends
     set SUUNTO_SPEED = 12
     set echauffeSeconds = 300
     set step2Metres = 1609.3
     set repSeconds = 45
     set step4Seconds = 90
     set step5Seconds = 600
     set easyMetres = 2000
     set rounds = 3
     at 0:04:59 expect beeps == 0
     at 0:05:00 expect beeps == 1
     at 0:13:02 expect beeps == 1
     at 0:13:03 expect beeps == 2
     at 0:14:59 expect beeps == 2
     at 0:15:00 expect beeps == 3
     expect beeps == 11 */
