import { render } from "preact";
import { buildAirlines } from "./data/airline";
import { setCurrency, setUnits } from "./data/format";
import { greatest } from "./data/lists";
import { setNames } from "./data/names";
import { hasPlan, type Outcome } from "./data/summary";
import type { PageData } from "./data/types";
import { unpacked } from "./data/unpack";
import { embedded } from "./ui/embedded";
import { Printing } from "./ui/hooks";
import { Comparison } from "./views/Comparison";
import { CalibrationReport } from "./views/Fit";
import { PlanReport } from "./views/PlanReport";
import { Unsolved } from "./views/Unsolved";

const data = unpacked(embedded("data")) as PageData;
const summary = embedded<Outcome | { models: Outcome[] }>("summary");
const outcomes = "models" in summary ? summary.models : [summary];
const [first] = outcomes;

setCurrency(
  first?.currency ?? "",
  greatest(outcomes.filter(hasPlan), (outcome) => Math.max(outcome.revenue, outcome.cost)),
  greatest(outcomes.filter(hasPlan), (outcome) => outcome.unit_figures.cask ?? 0),
);
setUnits(first?.period ?? "day", first?.distance_unit ?? "km");
if (first?.names) setNames(first.names);
if (first?.case) document.title = `${first.case} · ${document.title}`;

function chooseReport() {
  if (data.kind === "calibration") return () => first && <CalibrationReport outcome={first} data={data} />;
  if (data.kind === "comparison" || !first) {
    return () => <Comparison outcomes={outcomes} facts={data.facts} runs={"runs" in data ? data.runs : []} />;
  }
  if (data.kind === "unsolved" || !hasPlan(first)) return () => <Unsolved outcome={first} facts={data.facts} />;
  const airlines = buildAirlines(first, data);
  return () => <PlanReport airlines={airlines} />;
}

const Report = chooseReport();

/** Synchronous, so the paper gets every view before the browser lays it out. */
function show(printing: boolean): void {
  const root = document.getElementById("app");
  if (!root) return;
  render(
    <Printing.Provider value={printing}>
      <Report />
    </Printing.Provider>,
    root,
  );
}

addEventListener("beforeprint", () => show(true));
addEventListener("afterprint", () => show(false));
show(false);
