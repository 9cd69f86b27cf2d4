/* @name Lap pace
   @function abs 0x11
   @input SUUNTO_ALTI 0x04 */
RESULT = Suunto.round(SUUNTO_LAP_DURATION / 7) + Suunto.abs(SUUNTO_ALTI * 0);
