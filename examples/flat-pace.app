/***HEADER***/
uphillCost = 3.3
downhillGain = 1.8
slope = 0
effort = 1
/***ENDHEADER***/

/* @name Gradient-adjusted pace
   @description The pace that your effort would give on flat ground. It is only an estimate: each 1 % of slope costs uphillCost percent, or gives downhillGain percent.
   @activity Trail running
   @format time
   @postfix /km */
if (SUUNTO_SPEED > 2) {
  /* The slope in percent, smoothed over about ten seconds. */
  slope = slope + (SUUNTO_VERTICAL_SPD * 6 / SUUNTO_SPEED - slope) / 10;
  if (slope >= 0) {
    effort = 1 + slope * uphillCost / 100;
  } else if (slope > -10) {
    effort = 1 + slope * downhillGain / 100;
  } else {
    /* A steeper descent is no easier. */
    effort = 1 - downhillGain / 10;
  }
  RESULT = 3600 / (SUUNTO_SPEED * effort);
} else {
  RESULT = 0;
}

/* @test 6:00 up a slope of 6 % is like 5:01 on the flat
     set uphillCost = 3.3
     set SUUNTO_SPEED = 10
     set SUUNTO_VERTICAL_SPD = 10
     at 5:00 expect shows "0:05'01 /km" */
