export const WORKOUT_ENDINGS = ['fit', 'sml', 'xml', 'json', 'log', 'tcx', 'gpx', 'csv', 'tsv', 'txt', 'gz', 'zip'];
