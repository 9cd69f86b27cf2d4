/** The server's own command, which can ask before it drops changes that were made by hand. */
export const WRITE_PLAN_COMMAND = 'appzone.writePlan';
