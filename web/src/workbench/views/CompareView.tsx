import { useKept } from "../../ui/address";
import { Picker } from "../../ui/parts";
import type { Desk } from "../data/desk";
import { ReportFrame } from "./ReportFrame";

export function CompareView({ desk: { session, facts, schedule } }: { desk: Desk }) {
  const ids = facts.scenarios.map((scenario) => scenario.id);
  const names = facts.scenarios.map((scenario) => scenario.name);
  const [keptFirst, setFirst] = useKept("first");
  const [keptSecond, setSecond] = useKept("second");
  const first = ids.includes(keptFirst) ? keptFirst : "";
  const second = ids.includes(keptSecond) ? keptSecond : session.place.scenario;
  return (
    <div class="compare">
      <div class="controls">
        <Picker
          label="Set"
          options={names}
          chosen={ids.indexOf(second)}
          onChoose={(index) => setSecond(ids[index] ?? "")}
        />
        <Picker
          label="beside"
          options={[schedule.board.figures.gain === null ? "Nothing" : "Today's schedule", ...names]}
          chosen={ids.indexOf(first) + 1}
          onChoose={(index) => setFirst(ids[index - 1] ?? "")}
        />
        {ids.length === 1 && <p class="remark">To compare two of your own, make another under Scenarios.</p>}
      </div>
      <ReportFrame session={session} wanted={{ scenario: second, first }} />
    </div>
  );
}
