/***HEADER***/
half = 2.5
ten = 10
right = 0
/***ENDHEADER***/

/* @name Check 1 stand-ins
   @description Works out ten known values, and shows how many are right.
   @postfix /10 */
right = 0;
if (Suunto.abs(0 - half) == 2.5) {
  right = right + 1;
}
if (Suunto.floor(0 - half) == -3) {
  right = right + 1;
}
if (Suunto.ceil(half) == 3) {
  right = right + 1;
}
if (Suunto.round(0 - half) == -3) {
  right = right + 1;
}
if (Suunto.pow(ten, 2) == 100) {
  right = right + 1;
}
if (Suunto.abs(Suunto.sind(3 * ten) - 0.5) < 0.0001) {
  right = right + 1;
}
if (Suunto.abs(Suunto.hypot(half, 6) - 6.5) < 0.0001) {
  right = right + 1;
}
if (Suunto.abs(Suunto.log(ten) - 2.302585) < 0.0002) {
  right = right + 1;
}
if (Suunto.abs(Suunto.exp(half) - 12.18249) < 0.003) {
  right = right + 1;
}
if (Suunto.abs(Suunto.distance(60, ten, 61, ten) - 111195) < 120) {
  right = right + 1;
}
RESULT = right;

/* @test All ten are right
     at 0:01 expect shows "10 /10" */
