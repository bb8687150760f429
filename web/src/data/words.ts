import type { ModelName, Outcome } from "./summary";

export const MODELS: Record<ModelName, { title: string; about: string }> = {
  direct: { title: "Direct", about: "maximises the judged contribution itself" },
  isd: { title: "ISD-FAM", about: "designs the schedule with corrections to demand for each itinerary dropped" },
  asd: { title: "ASD-FAM", about: "designs the schedule with fixed demand, and recapture for what is dropped" },
  ifam: { title: "IFAM", about: "assigns fleets to a fixed schedule, with itineraries and recapture" },
  fam: { title: "FAM", about: "assigns fleets to a fixed schedule leg by leg, with no recapture" },
};

export const STATUSES: Record<Outcome["status"], string> = {
  optimal: "Gap proven",
  feasible: "Flyable plan",
  evaluated: "Scored",
  infeasible: "Infeasible",
  no_plan: "No plan found",
};

export const STOPS: Record<Outcome["stop"], string> = {
  finished: "It finished",
  gap: "It proved the gap that was asked for",
  time_limit: "It reached the time limit",
  work_limit: "It reached the work limit",
  interrupted: "It was interrupted",
  evaluator_failed: "The schedule evaluator failed",
};
