import type { Airline } from "../data/airline";
import type { Flight } from "../data/flights";
import { money, moneyChange, percent, price, tenths, whole } from "../data/format";
import { at } from "../data/lists";
import { called } from "../data/names";
import type { FleetData } from "../data/types";
import { figure, minor } from "../ui/columns";
import { Card } from "../ui/parts";
import { Table } from "../ui/Table";
import { loadMeter } from "./flightColumns";

/** Such as `138 Y + 12 J`. */
export const layoutOf = (fleet: FleetData, cabins: string[]): string =>
  cabins
    .flatMap((cabin, id) => (fleet.cabinSeats[id] ? `${whole(at(fleet.cabinSeats, id))} ${cabin}` : []))
    .join(" + ");

export function Cabins({ airline: { summary, compared, data, expected } }: { airline: Airline }) {
  const rows = data.facts.cabins.flatMap((name) => {
    const plan = summary.cabins?.[name];
    return plan ? { name, ...plan, today: summary.today?.cabins?.[name] } : [];
  });
  if (rows.length === 0) return null;
  return (
    <Card title={expected ? "Cabins, as expected" : "Cabins"}>
      <Table<(typeof rows)[number]>
        label="Cabins"
        rows={rows}
        columns={[
          { label: "Cabin", value: (row) => row.name },
          minor(figure("Seats", (row) => row.seats, whole)),
          minor(figure("Travellers", (row) => row.passengers, whole)),
          minor(figure("Spilled", (row) => row.spilled, whole)),
          compared && minor(figure(`Load ${called.inToday}`, (row) => row.today?.load_factor, percent)),
          figure("Load", (row) => row.load_factor, percent),
          figure("Revenue", (row) => row.revenue, money),
          compared && figure("Change", (row) => row.revenue - (row.today?.revenue ?? 0), moneyChange),
        ]}
      />
    </Card>
  );
}

export function FlightCabins({ airline: { data, outlook }, flight }: { airline: Airline; flight: Flight }) {
  const { cabins } = outlook.plan;
  const { plan } = flight;
  if (!cabins || !plan || flight.positioning) return null;
  const rows = data.facts.cabins.map((name, id, all) => ({
    name,
    seats: at(plan.fleet.cabinSeats, id),
    of: (key: keyof typeof cabins) => at(cabins[key], flight.id * all.length + id),
  }));
  return (
    <Card title="By cabin">
      <Table<(typeof rows)[number]>
        label="The flight's cabins"
        rows={rows}
        columns={[
          { label: "Cabin", value: (row) => row.name },
          figure("Seats", (row) => row.seats, whole),
          figure("Load", (row) => (row.seats > 0 ? row.of("passengers") / row.seats : null), loadMeter),
          minor(figure("Spill", (row) => row.of("spill"), tenths)),
          minor(figure("Seat worth", (row) => row.of("seatPrice"), price)),
          figure("Revenue", (row) => row.of("revenue"), money),
        ]}
      />
    </Card>
  );
}
