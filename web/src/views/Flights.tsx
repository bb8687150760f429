import { useState } from "preact/hooks";
import type { Airline } from "../data/airline";
import type { Flight } from "../data/flights";
import { clock, clockWithDay, money, moneyChange, price, whole, wholePercent } from "../data/format";
import { groupBy } from "../data/lists";
import { type Columns, figure, minor } from "../ui/columns";
import { FlightLink, legText } from "../ui/links";
import { Card, capitalised, Estimate, Heading, Meter, Picker, Tag } from "../ui/parts";
import { Table } from "../ui/Table";

function fleetText({ plan, today, decision }: Flight): string | null {
  if (decision === "re-fleeted") return `${today?.fleet.name} → ${plan?.fleet.name}`;
  return plan?.fleet.name ?? (today && `was ${today.fleet.name}`);
}

const changeInContribution = ({ plan, today }: Flight) =>
  plan || today ? (plan?.contribution ?? 0) - (today?.contribution ?? 0) : null;

export const loadMeter = (load: number) => <Meter share={load}>{wholePercent(load)}</Meter>;

export const flightColumns = ({ flights, compared }: Airline): Columns<Flight> => [
  { label: "Flight", value: (flight) => flight.name, show: (flight) => <FlightLink flight={flight} /> },
  { label: "Route", value: legText, minor: true },
  {
    label: "Times",
    value: (flight) => `${clock(flight.departure)}–${clockWithDay(flight.arrival)}`,
    minor: true,
  },
  { label: "Decision", value: (flight) => flight.decision, show: (flight) => <Tag word={flight.decision} /> },
  { label: "Fleet", value: fleetText, minor: true },
  figure("Load", (flight) => flight.plan?.load, loadMeter),
  minor(figure("Spill", (flight) => flight.plan?.spill, whole)),
  minor(figure("Seat worth", (flight) => flight.plan?.seatPrice, price)),
  figure("Contribution", (flight) => flight.plan?.contribution, money),
  compared && minor(figure("Change", changeInContribution, moneyChange)),
  flights.some((flight) => flight.estimatedGain !== null) &&
    minor(
      figure(
        "If flown (estimate)",
        (flight) => flight.estimatedGain,
        (gain) => <Estimate>{moneyChange(gain)}</Estimate>,
      ),
    ),
];

export function Flights({ airline }: { airline: Airline }) {
  const [choice, choose] = useState(0);
  const decisions = [...groupBy(airline.flights, (flight) => flight.decision)].sort(([a], [b]) => a.localeCompare(b));
  const choices: [string, Flight[]][] = [["all", airline.flights], ...decisions];
  const options = choices.map(([name, flights]) => `${capitalised(name)} (${whole(flights.length)})`);
  return (
    <>
      <Heading title="Flights">
        Choose a flight to see who is on it, who is turned away and where they go. Times are local, and a seat's worth
        is what one more would earn.
      </Heading>
      <Card>
        <Table
          label="Flights"
          search="Flight, airport or fleet"
          rows={choices[choice]?.[1] ?? []}
          columns={flightColumns(airline)}
          order="Contribution"
        >
          <Picker label="Decision" options={options} chosen={choice} onChoose={choose} />
        </Table>
      </Card>
    </>
  );
}
