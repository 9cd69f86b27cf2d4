/** The bits of `Run.flags`. They have a file of their own because the panel's page reads them too. */
export const Flag = { beep: 1, light: 2, skipped: 4 } as const;
