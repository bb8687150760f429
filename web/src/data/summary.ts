// The shape of summary.json, which the page embeds as it is. docs/reference/results.md describes each key.
import type { Tested } from "./fit";
import { sum } from "./lists";

export interface RuleOutcome {
  rule: string;
  counts: string;
  hard: boolean;
  count: number;
  min: number | null;
  max: number | null;
  breach: number;
  penalty: number;
}

export interface CabinFigures {
  seats: number;
  passengers: number;
  spilled: number;
  revenue: number;
  load_factor: number;
}

export type UnitFigures = Record<"revenue" | "cost" | "contribution" | "fuel_cost", number> &
  Record<"flights" | "block_hours" | "seats" | "boardings", number> &
  Record<"load_factor" | "margin" | "utilisation" | "connecting_share", number | null> &
  Record<"ask" | "rpk" | "rpk_load_factor" | "yield" | "rask" | "cask" | "stage_length", number | null>;

export interface Figures {
  flyable: boolean;
  contribution: number;
  revenue: number;
  recaptured_revenue: number;
  cost: number;
  aircraft_cost: number;
  station_cost: number;
  penalties: number;
  flights_flown: number;
  aircraft: Record<string, number>;
  passengers: number;
  spill: number;
  recapture: number;
  load_factor: number;
  faults: string[];
  rules: RuleOutcome[];
  exceptions: number;
  maintenance: { routed: boolean; checks: number; aircraft_for_checks: number } | null;
  cabins: Record<string, CabinFigures> | null;
  unit_figures: UnitFigures & { fleets: Record<string, UnitFigures> };
}

type SameName =
  "contribution" | "revenue" | "recaptured_revenue" | "load_factor" | "passengers" | "cabins" | "unit_figures";

export interface ExpectedFigures extends Pick<Figures, SameName> {
  standard_error: number | null;
  spilled: number;
  recaptured: number;
}

export interface Expected extends ExpectedFigures {
  today: ExpectedFigures | null;
  gain: number | null;
  gain_standard_error: number | null;
  draws: number;
  spread: number;
  correlation: number;
  search: { samples: number; objective_on_samples: number } | null;
}

/** All but `count` are null with no today's schedule. */
export type ReviewCounts = { count: number } & Record<"today" | "new" | "gone", number | null>;

export interface Risk {
  of: "gain" | "contribution";
  samples: number;
  spread: number;
  correlation: number;
  mean: number;
  standard_error: number;
  p05: number;
  median: number;
  p95: number;
  chance_of_loss: number;
}

export interface Generation {
  rounds: number;
  rows: number;
  columns: number;
  nonzeros: number;
  lp_seconds: number;
}

/** All but `step` are null for a step with no plan. */
export type StepFigures = { step: number } & Record<
  "changes" | "contribution" | "gain" | "share_of_gain" | "also_in_plan" | "penalties" | "expected_gain",
  number | null
>;

/** Today's figures and the gains are null with no today's schedule. */
export type Positioning = Record<"flights" | "cost", number> &
  Record<"today_flights" | "today_cost" | "gain_without" | "expected_gain_without", number | null>;

export interface PlanNames {
  plan: string;
  today: string;
}

export type ModelName = "direct" | "isd" | "asd" | "ifam" | "fam";

/** What every result has, with a plan or without. */
export interface Outcome extends Tested {
  case: string;
  currency: string;
  status: "optimal" | "feasible" | "evaluated" | "infeasible" | "no_plan";
  stop: "finished" | "gap" | "time_limit" | "work_limit" | "interrupted" | "evaluator_failed";
  model: ModelName;
  contribution: number | null;
  model_objective: number | null;
  revenue_discrepancy: number | null;
  bound: number | null;
  gap: number | null;
  gain: number | null;
  changes: { dropped: number; added: number; refleeted: number } | null;
  today: Figures | null;
  generation: Generation | null;
  risk: Risk | null;
  notes: string[];
  seconds: number;
  period: "day" | "week";
  expected: Expected | null;
  distance_unit: "km" | "mi";
  retimed: number | null;
  review: Record<string, ReviewCounts> | null;
  steps: StepFigures[];
  names: PlanNames | null;
  moves: { gain: number | null } | null;
  positioning: Positioning | null;
}

export type Summary = Outcome & Figures;

export const hasPlan = (outcome: Outcome): outcome is Summary => typeof outcome.contribution === "number";

function withExpected<Schedule extends Figures>(schedule: Schedule, expected: ExpectedFigures): Schedule {
  const { contribution, revenue, recaptured_revenue, load_factor, passengers, cabins, unit_figures } = expected;
  const same = { contribution, revenue, recaptured_revenue, load_factor, passengers, cabins, unit_figures };
  return { ...schedule, ...same, spill: expected.spilled, recapture: expected.recaptured };
}

/** The summary with any expected figures in the place of those at mean demand. */
export function asExpected(summary: Summary): Summary {
  const { expected, today } = summary;
  if (!expected) return summary;
  return {
    ...withExpected(summary, expected),
    gain: expected.gain,
    today: today && expected.today && withExpected(today, expected.today),
  };
}

/** Where summary.json has a figure that follows demand. */
export function figureKey(key: string, expected: boolean): string {
  return expected ? `expected.${{ spill: "spilled", recapture: "recaptured" }[key] ?? key}` : key;
}

export const todaysKey = (key: string): string => key.replace(/^(expected\.)?/, "$1today.");

export const aircraftUsed = (figures: Figures): number => sum(Object.values(figures.aircraft), (count) => count);

export const changeCount = ({ changes }: Outcome): number =>
  changes ? changes.dropped + changes.added + changes.refleeted : 0;

/** As a planner counts them: a retiming is one change, not a drop and an addition. */
export const changesMade = (outcome: Outcome): number => changeCount(outcome) - (outcome.retimed ?? 0);
