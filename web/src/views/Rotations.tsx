import { useMemo, useState } from "preact/hooks";
import { LOADS, RotationChart } from "../charts/RotationChart";
import type { Airline } from "../data/airline";
import { whole } from "../data/format";
import { at, descending, groupBy } from "../data/lists";
import { type AircraftDay, buildRotations } from "../data/rotations";
import { Pager, usePaging } from "../ui/Pager";
import { Card, Heading, Legend, Picker } from "../ui/parts";

const DECISIONS: [string, string][] = [
  ["kept", "Kept"],
  ["refleeted", "Re-fleeted"],
  ["added", "Added"],
];

function FleetDays({ days, start }: { days: AircraftDay[]; start: number }) {
  const paging = usePaging(days.length, 30);
  return (
    <>
      <RotationChart days={days.slice(paging.first, paging.first + paging.size)} start={start} />
      <Pager {...paging} />
    </>
  );
}

export function Rotations({ airline }: { airline: Airline }) {
  const fleets = useMemo(
    () => descending([...groupBy(buildRotations(airline), (day) => day.fleet)], ([, days]) => days.length),
    [airline],
  );
  const [choice, choose] = useState(0);
  if (fleets.length === 0) {
    const why = airline.summary.flights_flown === 0 ? "No flight is flown" : "The plan's aircraft do not balance";
    return <Heading title="Rotations">{why}, so there are no rotations to draw.</Heading>;
  }
  const { clock, start } = airline.data.workingDay;
  const home = at(airline.airports, clock);
  return (
    <>
      <Heading title="Rotations">
        Each row is one aircraft's day, on the clock of {home.name}. A bar names where its flight goes.
        <span class="minor"> The last column is whose day it flies tomorrow.</span> Choose a flight to see who is on it.
      </Heading>
      <Card>
        <div class="controls">
          <Picker
            label="Fleet"
            options={fleets.map(([fleet, days]) => `${fleet.name} (${whole(days.length)} aircraft)`)}
            chosen={choice}
            onChoose={choose}
          />
          <Legend entries={airline.compared ? DECISIONS : LOADS.map(([swatch, label]) => [swatch, label])} />
        </div>
        <FleetDays key={choice} days={at(fleets, choice)[1]} start={start + home.offset} />
      </Card>
    </>
  );
}
