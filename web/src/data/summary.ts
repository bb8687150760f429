// The shape of summary.json, which the page embeds as it is. docs/reference/results.md describes each key.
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

export interface Figures {
  flyable: boolean;
  contribution: number;
  revenue: number;
  recaptured_revenue: number;
  cost: number;
  aircraft_cost: number;
  penalties: number;
  flights_flown: number;
  aircraft: Record<string, number>;
  passengers: number;
  spill: number;
  recapture: number;
  load_factor: number;
  faults: string[];
  rules: RuleOutcome[];
}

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

export type ModelName = "direct" | "isd" | "asd" | "ifam" | "fam";

/** What every result has, with a plan or without. */
export interface Outcome {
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
}

export type Summary = Outcome & Figures;

export const hasPlan = (outcome: Outcome): outcome is Summary => outcome.contribution !== null;

export const aircraftUsed = (figures: Figures): number => sum(Object.values(figures.aircraft), (count) => count);

export const changeCount = ({ changes }: Outcome): number =>
  changes ? changes.dropped + changes.added + changes.refleeted : 0;
