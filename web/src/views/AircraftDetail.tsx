import { RotationChart } from "../charts/RotationChart";
import type { Airline } from "../data/airline";
import type { Flight } from "../data/flights";
import { counted, DAY, dayName, tenths, units } from "../data/format";
import { at, sum } from "../data/lists";
import type { AircraftDay } from "../data/rotations";
import { linkTo } from "../ui/address";
import { figure, minor } from "../ui/columns";
import { FlightLink, legText, timesText } from "../ui/links";
import { Card, Heading } from "../ui/parts";
import { Table } from "../ui/Table";
import { loadMeter } from "./flightColumns";

/** A flight, or else a check. */
interface Duty {
  start: number;
  flight: Flight | null;
  where: string;
  when: string;
}

function dutiesOf({ legs, checks }: AircraftDay): Duty[] {
  return [
    ...legs
      .filter(({ start }) => start >= 0)
      .map(({ flight, start }) => ({
        start,
        flight,
        where: legText(flight),
        when: `${dayName(flight.day)} ${timesText(flight)}`.trim(),
      })),
    ...checks.map(({ base, opens, when }) => ({ start: opens, flight: null, where: base.name, when })),
  ].sort((a, b) => a.start - b.start);
}

/** One of its days, as if the period began with it. */
function dayOf(aircraft: AircraftDay, day: number): AircraftDay {
  const earlier = day * DAY;
  return {
    ...aircraft,
    legs: aircraft.legs.map((leg) => ({ ...leg, start: leg.start - earlier })),
    checks: aircraft.checks.map((check) => ({
      ...check,
      opens: check.opens - earlier,
      closes: check.closes - earlier,
    })),
  };
}

export function AircraftDetail({ airline, aircraft }: { airline: Airline; aircraft: AircraftDay }) {
  const { facts, workingDay } = airline.data;
  const home = at(airline.airports, workingDay.clock);
  const duties = dutiesOf(aircraft);
  const flights = duties.flatMap(({ flight }) => flight ?? []);
  const days = Array.from({ length: facts.days }, (_, day) => dayOf(aircraft, day));
  return (
    <>
      <Heading title={`Aircraft ${aircraft.number}`}>
        {aircraft.fleet.name} · {counted(flights.length, "flight")} · {tenths(sum(flights, ({ block }) => block) / 60)}{" "}
        block hours
        {aircraft.tomorrow !== null && (
          <>
            {" "}
            · then flies the {units.period} of{" "}
            <a href={linkTo("aircraft", aircraft.tomorrow)}>aircraft {aircraft.tomorrow}</a>
          </>
        )}
      </Heading>
      <Card about={`On the clock of ${home.name}. A bar names where its flight goes.`}>
        <RotationChart
          days={days}
          span={{ start: workingDay.start + home.offset, first: 0, count: 1, last: false }}
          rowNames={days.map((_, day) => dayName(airline.weekly ? day + 1 : 0))}
        />
      </Card>
      <Card title="What it flies" about="Times are local.">
        <Table<Duty>
          label="The aircraft's flights"
          rows={duties}
          pageSize={100}
          empty="It stays on the ground."
          columns={[
            { label: "When", value: (duty) => duty.start, show: (duty) => duty.when },
            {
              label: "Flight",
              value: ({ flight }) => flight?.label ?? "",
              show: ({ flight }) => (flight ? <FlightLink flight={flight} /> : "Maintenance check"),
            },
            { label: "Where", value: (duty) => duty.where },
            minor(figure("Load", ({ flight }) => (flight?.positioning ? null : flight?.plan?.load), loadMeter)),
          ]}
        />
      </Card>
    </>
  );
}
