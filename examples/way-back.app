/***HEADER***/
startLatitude = 0
startLongitude = 0
hasStart = 0
/***ENDHEADER***/

/* @name Way back to the start
   @description The straight distance to where you began, and every few seconds the compass direction to it. It needs GPS, and has no settings.
   @activity Trekking */
if (hasStart == 0) {
  hasStart = 1;
  startLatitude = SUUNTO_GPS_LATITUDE;
  startLongitude = SUUNTO_GPS_LONGITUDE;
}
if (Suunto.mod(SUUNTO_DURATION, 10) < 6) {
  postfix = "m";
  RESULT = Suunto.distance(startLatitude, startLongitude);
} else {
  postfix = "deg";
  RESULT = Suunto.heading(startLatitude, startLongitude);
}

/* @test Points south after a walk to the north
     set SUUNTO_GPS_LATITUDE = 60
     set SUUNTO_GPS_LONGITUDE = 25
     at 1:00 set SUUNTO_GPS_LATITUDE = 60.01
     at 2:00 expect shows "1112 m"
     at 2:07 expect shows "180 deg" */
