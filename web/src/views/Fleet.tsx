import type { Airline } from "../data/airline";
import { before, current } from "../data/flights";
import { money, whole } from "../data/format";
import { greatest, groupBy } from "../data/lists";
import { called } from "../data/names";
import type { UnitFigures } from "../data/summary";
import type { FleetData } from "../data/types";
import { useChoice } from "../ui/address";
import { figure, minor } from "../ui/columns";
import { Card, Heading, Meter, Picker, Scroller } from "../ui/parts";
import { Table } from "../ui/Table";
import { layoutOf } from "./Cabins";
import { loadMeter } from "./flightColumns";
import { unitMeasures } from "./measures";

function FleetUse({ airline: { summary, data, compared } }: { airline: Airline }) {
  const { cabins } = data.facts;
  const used = (fleet: FleetData) => summary.aircraft[fleet.name] ?? 0;
  const of = (key: keyof UnitFigures) => (fleet: FleetData) => summary.unit_figures.fleets[fleet.name]?.[key];
  return (
    <Table<FleetData>
      label="Fleet use"
      rows={data.fleets}
      columns={[
        { label: "Fleet", value: (fleet) => fleet.name },
        minor({
          ...figure<FleetData>("Seats", (fleet) => fleet.seats, whole),
          ...(cabins.length > 0 && { show: (fleet: FleetData) => layoutOf(fleet, cabins) }),
        }),
        {
          label: "Aircraft used",
          numeric: true,
          value: used,
          show: (fleet) => (
            <Meter share={fleet.aircraft > 0 ? used(fleet) / fleet.aircraft : 0}>
              <span class="fraction">
                {whole(used(fleet))} of {whole(fleet.aircraft)}
              </span>
            </Meter>
          ),
        },
        compared && minor(figure(`Used ${called.inToday}`, (fleet) => summary.today?.aircraft[fleet.name], whole)),
        figure("Flights", of("flights"), whole),
        figure("Load", of("load_factor"), loadMeter),
        data.facts.fuelPrice > 0 && minor(figure("Fuel", of("fuel_cost"), money)),
        figure("Contribution", of("contribution"), money),
      ]}
    />
  );
}

function FleetUnits({ airline: { summary, data, compared } }: { airline: Airline }) {
  const [schedule, setSchedule] = useChoice("fleet.schedule", ["plan", "today"]);
  const all = (schedule === 1 && summary.today ? summary.today : summary).unit_figures;
  const rows = [...data.fleets.map(({ name }) => ({ name, own: all.fleets[name] })), { name: "All fleets", own: all }];
  return (
    <Card title="Unit figures" about="Block hours are for each aircraft used. The cost includes that of aircraft.">
      {compared && (
        <div class="controls">
          <Picker label="Schedule" options={[called.ThePlan, called.Today]} chosen={schedule} onChoose={setSchedule} />
        </div>
      )}
      <Table<(typeof rows)[number]>
        label="Unit figures by fleet"
        rows={rows}
        columns={[
          { label: "Fleet", value: (row) => row.name },
          ...Object.values(unitMeasures())
            .filter(({ key }) => all[key] !== null)
            .map(({ key, label, format }) => figure<(typeof rows)[number]>(label, (row) => row.own?.[key], format)),
        ]}
      />
    </Card>
  );
}

/** Flights by today's fleet, in rows, and the plan's, in columns. Undefined stands for not flown. */
function Refleeting({ airline: { data, flights } }: { airline: Airline }) {
  const fleets: (FleetData | undefined)[] = [...[...data.fleets].sort((a, b) => a.seats - b.seats), undefined];
  const byToday = groupBy(
    current(flights).filter((flight) => flight.decision !== "not flown"),
    (flight) => before(flight)?.fleet,
  );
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
            <td>
              {called.Today} ↓ {called.Plan} →
            </td>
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
      <FleetUnits airline={airline} />
      {airline.compared && (
        <Card
          title="Re-fleeting"
          about={`Flights by ${called.today}'s fleet and ${called.plan}'s. Those on the diagonal keep their fleet, and those to its right get larger aircraft or are dropped.`}
        >
          <Refleeting airline={airline} />
        </Card>
      )}
    </>
  );
}
