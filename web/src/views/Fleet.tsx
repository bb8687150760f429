import type { Airline } from "../data/airline";
import type { Flight } from "../data/flights";
import { money, tenths, whole } from "../data/format";
import { greatest, groupBy, sum } from "../data/lists";
import type { FleetData } from "../data/types";
import { figure, minor } from "../ui/columns";
import { Card, Heading, Meter, Scroller } from "../ui/parts";
import { Table } from "../ui/Table";
import { loadMeter } from "./Flights";

function FleetUse({ airline: { summary, data, flights, compared } }: { airline: Airline }) {
  const byFleet = groupBy(flights, (flight) => flight.plan?.fleet);
  const rows = data.fleets.map((fleet) => ({
    fleet,
    own: byFleet.get(fleet) ?? [],
    used: summary.aircraft[fleet.name] ?? 0,
  }));
  const ratio = (part: number, all: number) => (all > 0 ? part / all : null);
  const passengers = (own: Flight[]) => sum(own, (flight) => flight.plan?.passengers ?? 0);
  return (
    <Table<(typeof rows)[number]>
      label="Fleet use"
      rows={rows}
      columns={[
        { label: "Fleet", value: ({ fleet }) => fleet.name },
        minor(figure("Seats", ({ fleet }) => fleet.seats, whole)),
        {
          label: "Aircraft used",
          numeric: true,
          value: ({ used }) => used,
          show: ({ fleet, used }) => (
            <Meter share={ratio(used, fleet.aircraft) ?? 0}>
              <span class="fraction">
                {whole(used)} of {whole(fleet.aircraft)}
              </span>
            </Meter>
          ),
        },
        compared && minor(figure("Used today", ({ fleet }) => summary.today?.aircraft[fleet.name], whole)),
        figure("Flights", ({ own }) => own.length, whole),
        minor(
          figure("Block hours each", ({ own, used }) => ratio(sum(own, (flight) => flight.block) / 60, used), tenths),
        ),
        figure("Load", ({ fleet, own }) => ratio(passengers(own), own.length * fleet.seats), loadMeter),
        figure(
          "Contribution",
          ({ fleet, own, used }) => sum(own, (flight) => flight.plan?.contribution ?? 0) - used * fleet.costPerAircraft,
          money,
        ),
      ]}
    />
  );
}

/** Flights by today's fleet, in rows, and the plan's, in columns. Undefined stands for not flown. */
function Refleeting({ airline: { data, flights } }: { airline: Airline }) {
  const fleets: (FleetData | undefined)[] = [...[...data.fleets].sort((a, b) => a.seats - b.seats), undefined];
  const byToday = groupBy(flights, (flight) => flight.today?.fleet);
  const count = (from?: FleetData, to?: FleetData) =>
    from || to ? (byToday.get(from) ?? []).filter((flight) => flight.plan?.fleet === to).length : 0;
  const most = greatest(fleets, (from) => greatest(fleets, (to) => (from === to ? 0 : count(from, to))), 1);
  const cell = (from?: FleetData, to?: FleetData) => {
    const moved = count(from, to);
    const shade = from === to ? undefined : { background: `rgb(0 114 178 / ${(0.45 * moved) / most})` };
    return (
      <td key={to?.name} class={from === to ? "same" : undefined} style={shade}>
        {moved > 0 ? whole(moved) : <span class="blank">·</span>}
      </td>
    );
  };
  return (
    <Scroller label="Re-fleeting">
      <table class="matrix" aria-label="Re-fleeting">
        <thead>
          <tr>
            <td>Today ↓ Plan →</td>
            {fleets.map((to) => (
              <th key={to?.name} scope="col">
                {to?.name ?? "Dropped"}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {fleets.map((from) => (
            <tr key={from?.name}>
              <th scope="row">
                {from?.name ?? "Added"} {from && <small>{whole(from.seats)} seats</small>}
              </th>
              {fleets.map((to) => cell(from, to))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

export function Fleet({ airline }: { airline: Airline }) {
  return (
    <>
      <Heading title="Fleet">
        How hard each fleet works{airline.compared && ", and which flights change hands"}.
      </Heading>
      <Card title="Fleet use">
        <FleetUse airline={airline} />
      </Card>
      {airline.compared && (
        <Card
          title="Re-fleeting"
          about="Flights by today's fleet and the plan's. Those on the diagonal keep their fleet, and those to its right get larger aircraft or are dropped."
        >
          <Refleeting airline={airline} />
        </Card>
      )}
    </>
  );
}
