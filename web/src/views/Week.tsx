import { useMemo } from "preact/hooks";
import type { Airline } from "../data/airline";
import { current, type Decision, type Flight, flown } from "../data/flights";
import { counted, dayName, money, moneyChange, percent, whole } from "../data/format";
import { descending, groupBy, sum } from "../data/lists";
import { called } from "../data/names";
import { exceptionsOf, loadOf, type Series, servicesOf, totalOf, usualFleet } from "../data/series";
import { type Column, figure, minor } from "../ui/columns";
import { DAYS } from "../ui/days";
import { linkTo } from "../ui/hooks";
import { Card, capitalised, Heading, Scroller } from "../ui/parts";
import { Table } from "../ui/Table";
import { legColumn, nameColumn } from "./flightColumns";

type DayRow = [label: string, of: (flights: Flight[]) => number | null, format: (value: number) => string];

const CHANGES: Decision[] = ["dropped", "added", "retimed", "re-fleeted"];

function ByDay({ label, rows, flights }: { label: string; rows: DayRow[]; flights: Flight[] }) {
  const byDay = groupBy(flights, (flight) => flight.day);
  const columns = [...DAYS.map((day) => byDay.get(day) ?? []), flights];
  return (
    <Scroller label={label}>
      <table class="by-day" aria-label={label}>
        <thead>
          <tr>
            <td />
            {[...DAYS.map(dayName), "Week"].map((name) => (
              <th key={name} scope="col" class="number">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, of, format]) => (
            <tr key={name} class={name === "Contribution" ? "strong" : undefined}>
              <th scope="row">{name}</th>
              {columns.map(of).map((value, index) => (
                <td key={index} class="number">
                  {value === null ? <span class="blank">–</span> : format(value)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function trafficRows({ compared }: Airline): DayRow[] {
  const total = (key: "contribution" | "revenue" | "cost" | "seats" | "passengers" | "spill") => (flights: Flight[]) =>
    totalOf(flights, (service) => service[key]);
  const gain = (flights: Flight[]) =>
    sum(flights, ({ plan, today }) => (plan?.contribution ?? 0) - (today?.contribution ?? 0));
  return [
    ["Contribution", total("contribution"), money],
    ...(compared ? [[`Change from ${called.today}`, gain, moneyChange] as DayRow] : []),
    ["Revenue", total("revenue"), money],
    ["Cost", total("cost"), money],
    ["Flights", (flights) => flown(flights).length, whole],
    ["Seats", total("seats"), whole],
    ["Boardings", total("passengers"), whole],
    ["Load factor", (flights) => loadOf(servicesOf(flights)), percent],
  ];
}

function changeRows({ flights }: Airline): DayRow[] {
  const count = (decision: Decision) => (some: Flight[]) =>
    current(some).filter((flight) => flight.decision === decision).length;
  return CHANGES.filter((decision) => count(decision)(flights) > 0).map((decision) => [
    capitalised(decision),
    count(decision),
    whole,
  ]);
}

const fleetOn = (day: number): Column<Series> => ({
  label: dayName(day),
  value: (series) => series.find((flight) => flight.day === day)?.plan?.fleet.name ?? null,
  show: (series) => {
    const flight = series.find((other) => other.day === day);
    if (!flight?.plan) return null;
    return (
      <a href={linkTo("flight", flight.id)} class={flight.plan.fleet === usualFleet(series) ? "usual" : "tag changed"}>
        {flight.plan.fleet.name}
      </a>
    );
  },
});

function Exceptions({ airline: { series, summary, compared } }: { airline: Airline }) {
  const rows = useMemo(() => {
    const found = [...series.values()].map((days) => ({ days, count: exceptionsOf(days).length }));
    return descending(
      found.filter(({ count }) => count > 0),
      ({ count }) => count,
    ).map(({ days }) => days);
  }, [series]);
  const today = compared && summary.today ? ` ${called.Schedule} has ${whole(summary.today.exceptions)}.` : "";
  const about = `An exception is a day on which a flight does not have its commonest fleet. ${called.ThePlan} has
    ${whole(summary.exceptions)}${rows.length > 0 ? `, on ${counted(rows.length, "flight")}` : ""}.${today}`;
  return (
    <Card title="Exceptions" about={about}>
      <Table<Series>
        label="Exceptions"
        rows={rows}
        pageSize={12}
        empty={rows.length === 0 ? "Every flight keeps one fleet all week." : "Nothing matches."}
        {...(rows.length > 12 && { search: "Flight, airport or fleet" })}
        columns={[
          nameColumn,
          legColumn,
          ...DAYS.map(fleetOn),
          minor(figure("Exceptions", (days) => exceptionsOf(days).length, whole)),
        ]}
      />
    </Card>
  );
}

export function Week({ airline }: { airline: Airline }) {
  const { data, flights, summary } = airline;
  const fleetRows = data.fleets.map(
    (fleet): DayRow => [fleet.name, (some) => some.filter((flight) => flight.plan?.fleet === fleet).length, whole],
  );
  return (
    <>
      <Heading title="Week">
        The days side by side. A flight counts on the local day that it leaves, with fares shared among flights by block
        time.{summary.aircraft_cost > 0 && " The cost of aircraft is the week's, and is left out."}
        {summary.station_cost > 0 && " The cost of stations is left out."}
      </Heading>
      <Card title="Day by day">
        <ByDay label="The days" rows={[...trafficRows(airline), ...changeRows(airline)]} flights={flights} />
      </Card>
      <Card title="Each fleet's flights">
        <ByDay label="Flights by fleet and day" rows={fleetRows} flights={flights} />
      </Card>
      <Exceptions airline={airline} />
    </>
  );
}
