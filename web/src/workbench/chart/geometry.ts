// In pixels. style/chart.css takes them from the chart's variables.
export const ROW = 28;
export const AXIS = 28;
export const LABELS = 88;

/** What a drag snaps to, and a key moves by, in minutes. */
export const STEP = 5;

/** How many hours the chart's width may show. */
export const ZOOMS = [3, 6, 12, 18, 24, 48, 96, 168];
