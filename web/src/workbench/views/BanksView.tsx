import { BankChart, type Movement } from "../../charts/BankChart";
import { DAY, WEEKDAYS, wrap } from "../../data/format";
import { descending } from "../../data/lists";
import { useChoice } from "../../ui/address";
import { DayPicker } from "../../ui/days";
import { Card, Picker } from "../../ui/parts";
import type { Desk } from "../data/desk";
import { arrivalOf, departureOf, type Flight } from "../data/schedule";
import { FlightsView } from "./FlightsView";

export function BanksView({ desk }: { desk: Desk }) {
  const { schedule, utc } = desk;
  const airports = descending(schedule.airports, (each) => each.departures).filter((each) => each.departures > 0);
  const names = airports.map((each) => each.name);
  const [choice, choose] = useChoice("airport", names);
  const [day, setDay] = useChoice("day", ["week", ...WEEKDAYS], schedule.weekly ? 1 : 0);
  const airport = airports[choice];
  const movement = (flight: Flight): Movement => ({
    day: utc ? Math.floor(wrap(flight.utc, schedule.period) / DAY) + 1 : flight.day,
    departure: departureOf(flight, utc),
    arrival: arrivalOf(flight, utc),
    shift: flight.shift,
    plan: flight.fleet,
    today: flight.today,
  });
  const flights = schedule.flights.filter((flight) => flight.origin === airport || flight.destination === airport);
  const banks = {
    name: airport?.name ?? "",
    departures: flights.filter((flight) => flight.origin === airport).map(movement),
    arrivals: flights.filter((flight) => flight.destination === airport).map(movement),
  };
  const differs = flights.some(({ decision }) => ["retimed", "added", "dropped"].includes(decision));
  return (
    <>
      <Card>
        <div class="controls">
          <Picker label="Airport" options={names} chosen={choice} onChoose={choose} />
          {schedule.weekly && <DayPicker day={day} onChoose={setDay} />}
        </div>
        <BankChart airport={banks} compared={differs} day={day} />
      </Card>
      <FlightsView
        desk={desk}
        label="Movements"
        flights={flights.filter((flight) => day === 0 || flight.day === day)}
      />
    </>
  );
}
