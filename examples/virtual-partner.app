/***HEADER***/
partnerPace = 5.5 /* min/km */
lead = 0
/***ENDHEADER***/

/* @name Virtual partner
   @description How many seconds you are ahead of a runner with an even pace. Set partnerPace: 5.5 is 5:30 per km.
   @activity Run
   @postfix s */
lead = SUUNTO_DISTANCE * partnerPace * 60 - SUUNTO_DURATION;
if (lead >= 0) {
  prefix = "Ahead";
  RESULT = lead;
} else {
  prefix = "Back";
  RESULT = 0 - lead;
}

/* @test Gains half a minute in each km at 5:00
     set partnerPace = 5.5
     set SUUNTO_SPEED = 12
     at 10:00 expect shows "Ahead 60 s" */
