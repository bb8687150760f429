import type { Airline } from "../data/airline";
import { counted, listed, loose, money, percent, price, units, whole } from "../data/format";
import { groupBy } from "../data/lists";
import type { Expected } from "../data/summary";
import type { FleetData } from "../data/types";
import { figure } from "../ui/columns";
import { Card } from "../ui/parts";
import { Table } from "../ui/Table";

/** Such as "follows QSI in 12 markets and stays fixed in 3 markets". */
const spread = (ways: string[]): string =>
  listed([...groupBy(ways, (way) => way)].map(([way, own]) => `${way} in ${counted(own.length, "market")}`)) ||
  "does not apply";

const aboutDraws = ({ draws, spread, correlation }: Expected, searched: boolean): string =>
  `Expected figures are means over ${counted(draws, "draw")}${searched ? " that the search has not seen" : ""}. Each market varies with
  ${spread > 0 ? `a spread of ${loose(spread)}, unless it has its own,` : "its own spread"} and a correlation of ${loose(correlation)}.`;

function statements({ data, summary, flights, weekly }: Airline): [string, string][] {
  const { facts, markets } = data;
  const { expected } = summary;
  const statuses = [...groupBy(flights, (flight) => flight.status)].map(
    ([status, own]) => `${whole(own.length)} ${status}`,
  );
  const demand = markets.share.map((share, id) => {
    if (markets.corrected[id]) return "follows the listed corrections";
    return share === null ? "stays fixed" : "follows the schedule by quality of service (QSI)";
  });
  const recapture = markets.share.map((share, id) => {
    if (markets.listed[id]) return "uses the listed rates";
    return share === null ? "is left out" : "follows from the airline's share";
  });
  const carrying = facts.costPerRevenue > 0 || facts.costPerPassenger > 0;
  const recaptured = summary.revenue > 0 ? summary.recaptured_revenue / summary.revenue : 0;
  return [
    [
      `The ${units.period}`,
      `One ${units.period} that repeats, with ${listed(statuses)} ${weekly ? "dated " : ""}flights and ${counted(facts.itineraries, "itinerary", "itineraries")}.`,
    ],
    [
      "Demand",
      `Its mean is the case's, and ${spread(demand)}. Rivals do not react, and fares do not move. If the run was given the airline's own evaluator, demand is what that said.`,
    ],
    ...(expected ? [["Random demand", aboutDraws(expected, summary.status !== "evaluated")] as [string, string]] : []),
    ...(facts.cabins.length > 0
      ? [
          ["Cabins", `${listed(facts.cabins)} are sold apart, and nobody moves from one to another.`] as [
            string,
            string,
          ],
        ]
      : []),
    ["Recapture", `It ${spread(recapture)}, and brings ${percent(recaptured)} of the revenue.`],
    [
      "Seat control",
      "It is taken to be perfect: travellers are carried, redirected or spilled for the most revenue. Real sales will earn less.",
    ],
    [
      "Revenue",
      carrying
        ? `Fares, less ${percent(facts.costPerRevenue)} of each and ${price(facts.costPerPassenger)} a traveller.`
        : "Fares in full: the case gives no cost of carrying a traveller.",
    ],
    [
      "Contribution",
      "Revenue, less the cost of the flights flown and the aircraft used. It is not profit: overheads are left out. Figures are rounded, so they may not add up to the last digit.",
    ],
    [
      "Flyable",
      `Each fleet balances at every airport, within its aircraft and turn times, and the hard rules hold. ${
        summary.maintenance
          ? "Every aircraft is routed through the case's maintenance checks. Crews and slots"
          : "Crews, slots and maintenance"
      } count only as far as rules state them.`,
    ],
  ];
}

export function Assumptions({ airline }: { airline: Airline }) {
  return (
    <Card title="What the figures rest on">
      <dl class="statements">
        {statements(airline).map(([term, text]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export function FleetAssumptions({ airline: { data } }: { airline: Airline }) {
  const { listedCosts } = data.facts;
  return (
    <Card
      title="The fleets, as the case gives them"
      about={
        listedCosts > 0 && `The case overrides these costs for ${counted(listedCosts, "pair")} of flight and fleet.`
      }
    >
      <Table<FleetData>
        label="Fleets"
        rows={data.fleets}
        columns={[
          { label: "Fleet", value: (fleet) => fleet.name },
          figure("Aircraft", (fleet) => fleet.aircraft, whole),
          figure("Seats", (fleet) => fleet.seats, whole),
          figure("Turn, minutes", (fleet) => fleet.turn, whole),
          figure("Cost an hour", (fleet) => fleet.costPerHour, money),
          data.facts.fuelPrice > 0 &&
            figure("Fuel an hour", (fleet) => fleet.fuelPerHour * data.facts.fuelPrice, money),
          figure("Cost a departure", (fleet) => fleet.costPerDeparture, money),
          figure("Cost an aircraft a day", (fleet) => fleet.costPerAircraft, money),
        ]}
      />
    </Card>
  );
}
