import { useMemo } from "preact/hooks";
import type { Airline } from "../data/airline";
import { whole } from "../data/format";
import type { Series } from "../data/series";
import { useKept } from "../ui/address";
import { DayLegend, DayPicker, useDay } from "../ui/days";
import { Card, capitalised, Heading, Picker } from "../ui/parts";
import { Table } from "../ui/Table";
import { flightColumns, flightRows } from "./flightColumns";

/** A row counts under each decision that any of its days has. */
function byDecision(rows: Series[]): Map<string, Series[]> {
  const decisions = [...new Set(rows.flatMap((series) => series.map((flight) => flight.decision)))].sort();
  const having = (decision: string) => rows.filter((series) => series.some((flight) => flight.decision === decision));
  return new Map([["all", rows], ...decisions.map((decision): [string, Series[]] => [decision, having(decision)])]);
}

export function Flights({ airline }: { airline: Airline }) {
  const [wanted, want] = useKept("flights.decision", "all");
  const [day, setDay] = useDay("flights");
  const choices = useMemo(
    () =>
      byDecision(flightRows(airline.flights.filter((flight) => !airline.weekly || day === 0 || flight.day === day))),
    [airline, day],
  );
  const names = [...choices.keys()];
  const chosen = choices.has(wanted) ? wanted : "all";
  const folded = airline.weekly && day === 0;
  return (
    <>
      <Heading title="Flights">
        {folded
          ? "A row is a flight on all its days, with the week's sums. Choose a day to see who is on it. Times are local."
          : `Choose a flight to see who is on it, who is turned away and where they go. Times are local. A seat's worth
            is what one more would earn, and the network value is what the airline would lose without the flight.`}
        {!folded && airline.expected && " That, and what an unflown flight would add, are at mean demand."}
      </Heading>
      <Card>
        <Table
          label="Flights"
          search="Flight, airport or fleet"
          rows={choices.get(chosen) ?? []}
          columns={flightColumns(airline, folded)}
          order="Contribution"
        >
          <Picker
            label="Decision"
            options={[...choices].map(([name, rows]) => `${capitalised(name)} (${whole(rows.length)})`)}
            chosen={names.indexOf(chosen)}
            onChoose={(index) => want(names[index] ?? "all")}
          />
          {airline.weekly && <DayPicker day={day} onChoose={setDay} />}
          {folded && <DayLegend decisions={names.slice(1).map((name) => [name, capitalised(name)])} />}
        </Table>
      </Card>
    </>
  );
}
