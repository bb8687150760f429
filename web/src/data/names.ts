// What the views call a result's two schedules: "the plan" and "today", unless `diff` has named them.
import type { PlanNames } from "./summary";

/** Each is for one place in a sentence. One with a capital begins it, or heads a column. */
const USUAL = {
  plan: "the plan",
  ThePlan: "The plan",
  ThisPlan: "This plan",
  Plan: "Plan",
  today: "today",
  Today: "Today",
  /** As in "Flights today". */
  inToday: "today",
  schedule: "today's schedule",
  Schedule: "Today's schedule",
};

export const called = { ...USUAL };

/** Called before a result is drawn. */
export function setNames(names: PlanNames | null): void {
  Object.assign(called, USUAL);
  if (!names) return;
  const { plan, today } = names;
  Object.assign(called, { plan, ThePlan: plan, ThisPlan: plan, Plan: plan });
  if (today === "today") return;
  Object.assign(called, { today, Today: today, inToday: `in ${today}`, schedule: today, Schedule: today });
}
