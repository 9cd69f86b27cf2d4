/***HEADER***/
warmSeconds = 600
fastMetres = 1000
fastSlowestSecPerKm = 280
fastFastestSecPerKm = 260
restSeconds = 90
rounds = 6
step = 1
length = 600
ending = 0
lap = 1
startSeconds = 0
startMetres = 0
metres = 0
roundsDone = 0
low = 0
high = 0
/***ENDHEADER***/

/* @name track */

/* @plan vzntej-ysqzc4
   - Warm 10m

   Main set 6x
   - Fast 1km 4:20-4:40/km
   - Rest 1m30s

   - Cool press lap
*/

metres = SUUNTO_DISTANCE * 1000;

/* The step is over. */
if (step <= 4 && (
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
  if (step == 4) {
    roundsDone = roundsDone + 1;
    if (roundsDone < rounds) {
      step = 2;
    } else {
      roundsDone = 0;
    }
  }
}
lap = SUUNTO_LAP_NUMBER;

ending = 0; /* 0: seconds; 1: metres; 4: lap */
high = 0;
if (step == 1) {
  prefix = "Warm";
  length = warmSeconds;
} else if (step == 2) {
  prefix = "Fast";
  length = fastMetres;
  ending = 1;
  low = 3600 / fastSlowestSecPerKm;
  high = 3600 / fastFastestSecPerKm;
} else if (step == 3) {
  prefix = "Rest";
  length = restSeconds;
} else if (step == 4) {
  prefix = "Cool";
  ending = 4;
} else {
  prefix = "Done";
}

if (step > 4) {
  RESULT = 0;
  postfix = "";
} else if (ending == 0) {
  RESULT = startSeconds + length - SUUNTO_DURATION;
  postfix = "s";
} else if (ending == 1) {
  RESULT = startMetres + length - metres;
  postfix = "m";
} else {
  RESULT = SUUNTO_DURATION - startSeconds;
  postfix = "s";
}

/* + asks for more, and - for less. */
if (high > 0 && SUUNTO_SPEED < low) {
  postfix = "+";
} else if (high > 0 && SUUNTO_SPEED > high) {
  postfix = "-";
}

/* @test Beeps as each step of the plan ends
     set SUUNTO_SPEED = 12
     set warmSeconds = 600
     set fastMetres = 1000
     set restSeconds = 90
     set rounds = 6
     at 0:09:59 expect beeps == 0
     at 0:10:00 expect beeps == 1
     at 0:14:59 expect beeps == 1
     at 0:15:00 expect beeps == 2
     at 0:16:29 expect beeps == 2
     at 0:16:30 expect beeps == 3
     expect beeps == 14 */
