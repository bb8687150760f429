import { useMemo } from "preact/hooks";
import type { Airline } from "../data/airline";
import { current, type Decision, type Flight } from "../data/flights";
import { counted, moneyChange, whole } from "../data/format";
import { at } from "../data/lists";
import { called } from "../data/names";
import { useChoice } from "../ui/address";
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

function Groups({ airline }: { airline: Airline }) {
  const groups = useMemo(() => {
    const { flights, gain } = airline.data.changeGroups;
    const flightsOf = (ids: number[]) => ids.map((id) => at(airline.flights, id));
    return flights.map((ids, index): Group => ({ number: index + 1, gain: at(gain, index), flights: flightsOf(ids) }));
  }, [airline]);
  const [index, choose] = useChoice(
    "changes.group",
    groups.map(({ number }) => `${number}`),
  );
  const chosen = at(groups, index);
  const chooser = (group: Group) => (
    <button type="button" class="chooser" aria-pressed={group === chosen} onClick={() => choose(group.number - 1)}>
      Group {group.number}
    </button>
  );
  return (
    <>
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

function Moves({ airline }: { airline: Airline }) {
  const gain = airline.summary.moves?.gain ?? null;
  const about =
    gain !== null && `The moves alone, with ${called.today}'s fleets, change the contribution by ${moneyChange(gain)}.`;
  return (
    <Card title="Moved flights" about={about}>
      <Table
        label="Moved flights"
        rows={flightRows(airline.flights.filter((flight) => flight.moved))}
        columns={flightColumns(airline, airline.weekly)}
        pageSize={12}
      />
    </Card>
  );
}

export function Changes({ airline }: { airline: Airline }) {
  const { moves } = airline.summary;
  const gains = airline.data.changeGroups.gain;
  const start = moves ? `${called.schedule} at the new times` : called.schedule;
  return (
    <>
      <Heading title="Changes">
        {moves && "Some flights move to other times. "}
        {gains.length > 0 &&
          `The ${moves ? "other " : ""}changes fall into ${counted(gains.length, "group")}, and each can be flown without
          the others. A group's gain is judged with it alone made to ${start}, so the gains need not add up to ${called.plan}'s.`}
        {airline.expected && " The gains are at mean demand."}
        {gains.includes(null) && " A gain is blank where there was no time to judge it."}
      </Heading>
      {moves && <Moves airline={airline} />}
      {gains.length > 0 && <Groups airline={airline} />}
    </>
  );
}
