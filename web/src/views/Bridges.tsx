import { Bridge, type Step } from "../charts/Bridge";
import { Histogram } from "../charts/Histogram";
import type { Airline } from "../data/airline";
import { money, moneyChange, whole, wholePercent } from "../data/format";
import type { Figures } from "../data/summary";
import { Card } from "../ui/parts";

/** The parts of the contribution, each with its sign. */
function accounts(of: (pick: (figures: Figures) => number) => number): Step[] {
  const aircraft = of((figures) => -figures.aircraft_cost);
  return [
    { label: "First-choice revenue", value: of((figures) => figures.revenue - figures.recaptured_revenue) },
    { label: "Recaptured revenue", value: of((figures) => figures.recaptured_revenue) },
    { label: "Flight cost", value: of((figures) => figures.aircraft_cost - figures.cost) },
    ...(aircraft === 0 ? [] : [{ label: "Aircraft cost", value: aircraft }]),
  ];
}

export function GainBridges({ airline: { summary, data }, today }: { airline: Airline; today: Figures }) {
  const { bridge } = data;
  const { changes } = summary;
  if (!bridge || !changes) return null;
  const byAccount = accounts((pick) => pick(summary) - pick(today));
  const kept = summary.flights_flown - changes.added - changes.refleeted;
  const byFlight: Step[] = [
    { label: "Dropped", remark: whole(changes.dropped), value: bridge.dropped },
    { label: "Added", remark: whole(changes.added), value: bridge.added },
    { label: "Re-fleeted", remark: whole(changes.refleeted), value: bridge.refleeted },
    { label: "Kept", remark: whole(kept), value: bridge.kept },
    ...byAccount.slice(3),
  ];
  return (
    <div class="pair">
      <Card
        title="Where the gain comes from, by flight"
        about="Revenue less cost, with fares shared among flights by block time."
      >
        <Bridge steps={byFlight} total="Gain on today" format={moneyChange} />
      </Card>
      <Card
        title="The same gain, by account"
        about="Recaptured travellers board a second choice. A cost that falls is a gain."
      >
        <Bridge steps={byAccount} total="Gain on today" format={moneyChange} />
      </Card>
    </div>
  );
}

export function PlanAlone({ airline: { summary, flights } }: { airline: Airline }) {
  const loads = flights.flatMap((flight) => (flight.plan ? [flight.plan.load] : []));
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
