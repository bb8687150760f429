import { Bridge, type Step } from "../charts/Bridge";
import { Histogram } from "../charts/Histogram";
import type { Airline } from "../data/airline";
import { money, moneyChange, whole, wholePercent } from "../data/format";
import { called } from "../data/names";
import type { Figures } from "../data/summary";
import { Card } from "../ui/parts";

/** The parts of the contribution, each with its sign. */
function accounts(of: (pick: (figures: Figures) => number) => number): Step[] {
  const aircraft = of((figures) => -figures.aircraft_cost);
  const stations = of((figures) => -figures.station_cost);
  const fuel = of((figures) => -figures.unit_figures.fuel_cost);
  return [
    { label: "First-choice revenue", value: of((figures) => figures.revenue - figures.recaptured_revenue) },
    { label: "Recaptured revenue", value: of((figures) => figures.recaptured_revenue) },
    ...(fuel === 0 ? [] : [{ label: "Fuel", value: fuel }]),
    {
      label: fuel === 0 ? "Flight cost" : "Other flight cost",
      value: of((figures) => figures.aircraft_cost - figures.cost) - fuel - stations,
    },
    ...(aircraft === 0 ? [] : [{ label: "Aircraft cost", value: aircraft }]),
    ...(stations === 0 ? [] : [{ label: "Station cost", value: stations }]),
  ];
}

export function GainBridges({ airline: { summary, outlook }, today }: { airline: Airline; today: Figures }) {
  const { bridge } = outlook;
  const { changes } = summary;
  if (!bridge || !changes) return null;
  const byAccount = accounts((pick) => pick(summary) - pick(today));
  const kept = summary.flights_flown - changes.added - changes.refleeted;
  const retimed = summary.retimed ?? 0;
  const byFlight: Step[] = [
    { label: "Dropped", remark: whole(changes.dropped - retimed), value: bridge.dropped },
    { label: "Added", remark: whole(changes.added - retimed), value: bridge.added },
    ...(retimed > 0 ? [{ label: "Retimed", remark: whole(retimed), value: bridge.retimed }] : []),
    { label: "Re-fleeted", remark: whole(changes.refleeted), value: bridge.refleeted },
    { label: "Kept", remark: whole(kept), value: bridge.kept },
    ...(bridge.positioning === 0 ? [] : [{ label: "Positioning saved", value: bridge.positioning }]),
    ...byAccount.filter((step) => step.label === "Aircraft cost" || step.label === "Station cost"),
  ];
  return (
    <div class="pair">
      <Card
        title="Where the gain comes from, by flight"
        about="Revenue less cost, with fares shared among flights by block time."
      >
        <Bridge steps={byFlight} total={`Gain on ${called.today}`} format={moneyChange} />
      </Card>
      <Card
        title="The same gain, by account"
        about="Recaptured travellers board a second choice. A cost that falls is a gain."
      >
        <Bridge steps={byAccount} total={`Gain on ${called.today}`} format={moneyChange} />
      </Card>
    </div>
  );
}

export function PlanAlone({ airline: { summary, flights } }: { airline: Airline }) {
  const loads = flights.flatMap((flight) => (flight.plan && !flight.positioning ? [flight.plan.load] : []));
  return (
    <div class="pair">
      <Card title="From revenue to contribution" about="Recaptured travellers board a second choice.">
        <Bridge steps={accounts((pick) => pick(summary))} total="Contribution" format={money} />
      </Card>
      <Card title="How full the flights are" about="The number of flights at each load factor.">
        <Histogram
          label="Flights by load factor"
          values={loads}
          domain={[0, 1]}
          format={wholePercent}
          paperShare={0.5}
        />
      </Card>
    </div>
  );
}
