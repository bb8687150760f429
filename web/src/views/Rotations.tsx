import { useMemo } from "preact/hooks";
import { LOADS, RotationChart, type Span } from "../charts/RotationChart";
import type { Airline } from "../data/airline";
import { flown } from "../data/flights";
import { units, whole } from "../data/format";
import { at, descending, groupBy } from "../data/lists";
import type { AircraftDay } from "../data/rotations";
import { useChoice } from "../ui/address";
import { DayPicker, useDay } from "../ui/days";
import { Pager, usePaging } from "../ui/Pager";
import { Card, capitalised, classOf, Heading, Legend, Notice, Picker } from "../ui/parts";

function legendOf({ compared, flights, summary }: Airline): [string, string][] {
  const kinds = new Set<string>(flown(flights).map((flight) => (flight.positioning ? "positioning" : flight.decision)));
  const present = ["kept", "re-fleeted", "retimed", "added", "positioning"].filter((kind) => kinds.has(kind));
  return [
    ...(compared ? [] : LOADS.map(([swatch, label]): [string, string] => [swatch, label])),
    ...present.map((kind): [string, string] => [classOf(kind), capitalised(kind)]),
    ...(summary.maintenance?.checks ? [["check", "Maintenance check"] as [string, string]] : []),
  ];
}

function aboutChecks({ summary: { maintenance } }: Airline): string {
  if (!maintenance) return "";
  if (!maintenance.routed) return " Not every fleet can make its checks with the aircraft that it has.";
  const spares = maintenance.aircraft_for_checks;
  return ` Every aircraft is checked in time${spares > 0 ? `, with ${whole(spares)} spare aircraft` : ""}.`;
}

/** Where a fleet's open lines begin and end. */
function breaksOf(days: AircraftDay[]): string[] {
  return days.flatMap(({ number, legs, startsAt, missing, tomorrow }) => {
    const end = legs.at(-1)?.flight.destination ?? startsAt;
    return [
      ...(missing ? [`No flight brings aircraft ${number} to ${startsAt.name}.`] : []),
      ...(tomorrow === null ? [`Aircraft ${number} is left over at ${end.name}.`] : []),
    ];
  });
}

function FleetDays({ days, span }: { days: AircraftDay[]; span: Span }) {
  const paging = usePaging("rotations", days.length, 30);
  const breaks = breaksOf(days);
  return (
    <>
      {breaks.length > 0 && <Notice grave title="This fleet does not balance, so its lines are open" lines={breaks} />}
      <RotationChart days={days.slice(paging.first, paging.first + paging.size)} span={span} />
      <Pager {...paging} />
    </>
  );
}

export function Rotations({ airline }: { airline: Airline }) {
  const fleets = useMemo(
    () => descending([...groupBy(airline.rotations(), (day) => day.fleet)], ([, days]) => days.length),
    [airline],
  );
  const [choice, choose] = useChoice(
    "rotations.fleet",
    fleets.map(([fleet]) => fleet.name),
  );
  const [wanted, setDay] = useDay("rotations");
  const day = airline.weekly ? wanted : 0;
  if (fleets.length === 0) {
    return <Heading title="Rotations">No flight is flown, so there are no rotations to draw.</Heading>;
  }
  const { clock, start } = airline.data.workingDay;
  const home = at(airline.airports, clock);
  const { days } = airline.data.facts;
  const span = {
    start: start + home.offset,
    first: Math.max(0, day - 1),
    count: day > 0 ? 1 : days,
    last: day === 0 || day === days,
  };
  return (
    <>
      <Heading title="Rotations">
        Each row is one aircraft's {units.period}, on the clock of {home.name}.{" "}
        {span.count > 1
          ? "A long stay names its airport. Choose a day to see where each flight goes."
          : "A bar names where its flight goes."}
        {span.last && <span class="minor"> The last column is whose {units.period} it flies next.</span>} Choose a
        flight to see who is on it, or an aircraft's number to list its flights.{aboutChecks(airline)}
      </Heading>
      <Card>
        <div class="controls">
          <Picker
            label="Fleet"
            options={fleets.map(
              ([fleet, days]) =>
                `${fleet.name} (${whole(days.length)} ${days.some((line) => line.missing) ? "lines, open" : "aircraft"})`,
            )}
            chosen={choice}
            onChoose={choose}
          />
          {airline.weekly && <DayPicker day={day} onChoose={setDay} />}
          <Legend entries={legendOf(airline)} />
        </div>
        <FleetDays key={choice} days={at(fleets, choice)[1]} span={span} />
      </Card>
    </>
  );
}
