// Today's schedule beside what it really carried.

export interface FitError {
  by_row: number;
  by_route: number;
  bias: number;
}

export interface FitFigures {
  rows: number;
  unused: number;
  full: number;
  error: FitError | null;
  /** Whether this very run fitted the demand. Only then can the rest be known. */
  calibrated: boolean;
  before: FitError | null;
  held_out: FitError | null;
  held_out_dates: number;
  spread: number | null;
  correlation: number | null;
  day_factors: number[] | null;
}

/** What a summary says of how far its demand can be trusted. */
export interface Tested {
  fit: FitFigures | null;
  guesses: Record<string, string>;
}

type Known = number | null;

export type FitCells = [string, string, string, number, number, Known, Known, Known, Known, Known, number, string];

export function fitRow(cells: FitCells) {
  const [name, route, cabin, day, dates, seats, carried, before, modelled, demand, full, note] = cells;
  const miss = modelled === null || carried === null ? null : modelled - carried;
  return { name, route, cabin, day, dates, seats, carried, before, modelled, demand, full: full === 1, note, miss };
}

export type FitRow = ReturnType<typeof fitRow>;
