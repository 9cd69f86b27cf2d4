/* @name Slope
   @description How steep the ground is, in percent.
   @activity Trekking
   @format 1
   @postfix % */
if (SUUNTO_SPEED > 1) {
  /* Vertical speed is in m/min, and 1 km/h is 1000 / 60 m/min. */
  RESULT = SUUNTO_VERTICAL_SPD * 6 / SUUNTO_SPEED;
} else {
  RESULT = 0;
}

/* @test Climbing 10 m in 100 m is 10 %
     set SUUNTO_SPEED = 6
     set SUUNTO_VERTICAL_SPD = 10
     at 0:10 expect shows "10.0 %" */
