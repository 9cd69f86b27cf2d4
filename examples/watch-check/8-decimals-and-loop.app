/***HEADER***/
left = 0
/***ENDHEADER***/

/* @name Check 8 decimals and loop
   @description Shows -1.25 if two decimals, a loop and the minus sign work.
   @format 2 */
left = 7.25;
/* appzone-ignore unconfirmed-syntax */
while (left > 2) {
  left = left - 2;
}
RESULT = -left;

/* @test Shows what is left, negated
     at 0:01 expect shows "-1.25" */
