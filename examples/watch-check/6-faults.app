/***HEADER***/
zero = 0
spare = 0
/***ENDHEADER***/

/* @name Check 6 faults
   @description Shows 1 if a division by zero ends the run, and after a lap 3 if a bad argument does.
   @prefix Fault */
if (SUUNTO_LAP_NUMBER == 1) {
  RESULT = 1;
  spare = 1 / zero;
  RESULT = 2;
} else {
  RESULT = 3;
  spare = Suunto.sqrt(zero - 1);
  RESULT = 4;
}
if (spare == 5) {
  RESULT = 5;
}

/* @test What was assigned before a fault stays
     at 0:05 expect shows "Fault 1"
     expect shows "Fault 3" */
