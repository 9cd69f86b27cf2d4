/***HEADER***/
smoothSeconds = 30
rate = 0
/***ENDHEADER***/

/* @name Climb rate
   @description How many metres you climb in an hour, if you go on like this. A larger smoothSeconds gives a calmer number.
   @activity Trekking
   @postfix m/h */
rate = rate + (SUUNTO_VERTICAL_SPD * 60 - rate) / smoothSeconds;
RESULT = rate;

/* @test 10 m in a minute is 600 m in an hour
     set smoothSeconds = 30
     set SUUNTO_VERTICAL_SPD = 10
     at 10:00 expect shows "600 m/h" */
