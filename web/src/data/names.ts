// What the views call a result's two schedules: "the plan" and "today", unless `diff` has named them.
import type { PlanNames } from "./summary";

/** Each is for one place in a sentence. One with a capital begins it, or heads a column. */
export const called = {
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

/** Called once, before anything is drawn. */
export function setNames({ plan, today }: PlanNames): void {
  Object.assign(called, { plan, ThePlan: plan, ThisPlan: plan, Plan: plan });
  if (today === "today") return;
  Object.assign(called, { today, Today: today, inToday: `in ${today}`, schedule: today, Schedule: today });
}
