import { BankChart } from "../charts/BankChart";
import type { Airline } from "../data/airline";
import { type Airport, flown, type Service } from "../data/flights";
import { signed, whole } from "../data/format";
import { sum } from "../data/lists";
import { useChoice } from "../ui/address";
import { figure, minor } from "../ui/columns";
import { DayPicker, useDay } from "../ui/days";
import { Card, Heading, Picker } from "../ui/parts";
import { Table } from "../ui/Table";
import { loadMeter } from "./flightColumns";

const leaving = (airport: Airport, side: "plan" | "today", of: (service: Service) => number) =>
  sum(
    airport.departures.flatMap((flight) => flight[side] ?? []),
    of,
  );

const seats = (airport: Airport, side: "plan" | "today" = "plan") => leaving(airport, side, (service) => service.seats);

const departures = (airport: Airport, side: "plan" | "today" = "plan") => flown(airport.departures, side).length;

const loadOut = (airport: Airport) =>
  seats(airport) > 0 ? leaving(airport, "plan", ({ passengers }) => passengers) / seats(airport) : null;

export function Airports({ airline: { busiest, compared, weekly } }: { airline: Airline }) {
  const [choice, choose] = useChoice(
    "airports.airport",
    busiest.map(({ name }) => name),
  );
  const [day, setDay] = useDay("airports", weekly ? 1 : 0);
  const chosen = busiest[choice];
  const chooser = (airport: Airport) => (
    <button
      type="button"
      class="chooser"
      aria-pressed={airport === chosen}
      onClick={() => choose(busiest.indexOf(airport))}
    >
      {airport.name}
    </button>
  );
  return (
    <>
      <Heading title="Airports">An airport's banks of arrivals and departures, in its local time.</Heading>
      <Card>
        <div class="controls">
          <Picker label="Airport" options={busiest.map(({ name }) => name)} chosen={choice} onChoose={choose} />
          {weekly && <DayPicker day={day} onChoose={setDay} />}
        </div>
        {chosen && <BankChart airport={chosen} compared={compared} day={weekly ? day : 0} />}
      </Card>
      <Card {...(weekly && { title: "The week's departures" })}>
        <Table<Airport>
          label="Airports"
          rows={busiest}
          pageSize={10}
          columns={[
            { label: "Airport", value: (airport) => airport.name, show: chooser },
            figure("Departures", (airport) => departures(airport), whole),
            compared &&
              figure(
                "Change in departures",
                (airport) => departures(airport) - departures(airport, "today"),
                signed(whole),
              ),
            minor(figure("Seats out", (airport) => seats(airport), whole)),
            compared &&
              minor(figure("Change in seats", (airport) => seats(airport) - seats(airport, "today"), signed(whole))),
            figure("Load out", loadOut, loadMeter),
          ]}
        />
      </Card>
    </>
  );
}
