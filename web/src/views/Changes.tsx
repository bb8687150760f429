import { useMemo, useState } from "preact/hooks";
import type { Airline } from "../data/airline";
import { current, type Decision, type Flight } from "../data/flights";
import { counted, moneyChange, whole } from "../data/format";
import { at } from "../data/lists";
import { figure, minor } from "../ui/columns";
import { Card, Heading } from "../ui/parts";
import { Table } from "../ui/Table";
import { flightColumns, flightRows } from "./flightColumns";

interface Group {
  number: number;
  gain: number | null;
  flights: Flight[];
}

const countOf = (decision: Decision) => (group: Group) =>
  current(group.flights).filter((flight) => flight.decision === decision).length;

function airportsOf({ flights }: Group): string {
  const names = [...new Set(flights.flatMap((flight) => [flight.origin.name, flight.destination.name]))];
  return names.length > 6 ? `${names.slice(0, 5).join(", ")} and ${names.length - 5} more` : names.join(", ");
}

export function Changes({ airline }: { airline: Airline }) {
  const groups = useMemo(() => {
    const { flights, gain } = airline.data.changeGroups;
    const flightsOf = (ids: number[]) => ids.map((id) => at(airline.flights, id));
    return flights.map((ids, index): Group => ({ number: index + 1, gain: at(gain, index), flights: flightsOf(ids) }));
  }, [airline]);
  const [number, choose] = useState(1);
  const chosen = at(groups, number - 1);
  const chooser = (group: Group) => (
    <button type="button" class="chooser" aria-pressed={group === chosen} onClick={() => choose(group.number)}>
      Group {group.number}
    </button>
  );
  return (
    <>
      <Heading title="Changes">
        The changes fall into {counted(groups.length, "group")}, and each can be flown without the others. A group's
        gain is judged with it alone made to today's schedule, so the gains need not add up to the plan's.
        {airline.expected && " They are at mean demand."}
        {groups.some((group) => group.gain === null) && " A gain is blank where there was no time to judge it."}
      </Heading>
      <Card>
        <Table<Group>
          label="Change groups"
          rows={groups}
          pageSize={8}
          columns={[
            { label: "Group", value: (group) => group.number, show: chooser },
            figure("Gain alone", (group) => group.gain, moneyChange),
            figure("Changes", (group) => current(group.flights).length, whole),
            minor(figure("Dropped", countOf("dropped"), whole)),
            minor(figure("Added", countOf("added"), whole)),
            Boolean(airline.summary.retimed) && minor(figure("Retimed", countOf("retimed"), whole)),
            minor(figure("Re-fleeted", countOf("re-fleeted"), whole)),
            { label: "Airports", value: airportsOf, minor: true },
          ]}
        />
      </Card>
      <Card title={`The flights of group ${chosen.number}`}>
        <Table
          key={chosen.number}
          label="Flights of the group"
          rows={flightRows(chosen.flights)}
          columns={flightColumns(airline, airline.weekly)}
          pageSize={12}
        />
      </Card>
    </>
  );
}
