import { clock, clockWithDay, dayName, money, whole } from "../../data/format";
import { figure } from "../../ui/columns";
import { Card, Tag } from "../../ui/parts";
import { Table } from "../../ui/Table";
import { loadMeter } from "../../views/flightColumns";
import { type Desk, toggled } from "../data/desk";
import { arrivalOf, departureOf, type Flight } from "../data/schedule";
import { goToView } from "../ui/places";

export function FlightsView({ desk, flights = desk.schedule.flights, label = "Flights" }: Props) {
  const { selected, select, utc, schedule } = desk;
  const chooser = (flight: Flight) => (
    <span class="choose">
      <input
        type="checkbox"
        aria-label={`Select ${flight.label}`}
        checked={selected.includes(flight)}
        onChange={() => select(toggled(selected, flight))}
      />
      <button
        type="button"
        class="chooser"
        title="Show it on the chart"
        onClick={() => {
          select([flight]);
          desk.lookAt({ flight: flight.id });
          goToView("schedule");
        }}
      >
        {flight.name}
      </button>
    </span>
  );
  const ifFlown = (of: (flight: Flight) => number) => (flight: Flight) => (flight.fleet ? of(flight) : null);
  return (
    <Card>
      <Table<Flight>
        label={label}
        rows={flights}
        search="Flight, airport, fleet or change"
        pageSize={50}
        columns={[
          { label: "Flight", value: (flight) => flight.name, show: chooser },
          schedule.weekly && {
            label: "Day",
            value: ({ day }) => `${day} ${dayName(day)}`,
            show: ({ day }) => dayName(day),
          },
          { label: "From", value: (flight) => flight.origin.name },
          { label: "To", value: (flight) => flight.destination.name },
          figure("Leaves", (flight) => departureOf(flight, utc), clock),
          figure("Lands", (flight) => arrivalOf(flight, utc), clockWithDay),
          { label: "Fleet", value: (flight) => flight.fleet?.name ?? null },
          flights.some(({ decision, locked }) => locked || decision !== "kept") && {
            label: "Change",
            value: ({ decision, locked }) => (locked ? `${decision} locked` : decision === "kept" ? null : decision),
            show: ({ decision, locked }) => (
              <>
                {decision !== "kept" && <Tag word={decision} />} {locked && <Tag word="locked" />}
              </>
            ),
          },
          figure(
            "Load",
            ifFlown((flight) => flight.load),
            loadMeter,
          ),
          figure(
            "Spill",
            ifFlown((flight) => flight.spill),
            whole,
          ),
          figure(
            "Contribution",
            ifFlown((flight) => flight.contribution),
            money,
          ),
        ]}
      />
    </Card>
  );
}

interface Props {
  desk: Desk;
  flights?: Flight[];
  label?: string;
}
