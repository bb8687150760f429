import type { Airline } from "../data/airline";
import { money, percent, price, tenths } from "../data/format";
import { called } from "../data/names";
import { type Itinerary, isOffered, type Market, type Path, type Travellers } from "../data/passengers";
import { BeforeAfter, type Measure } from "../ui/BeforeAfter";
import { figure, minor } from "../ui/columns";
import { OtherDays } from "../ui/days";
import { FlightLinks, flightNames, pathText } from "../ui/links";
import { Card, Heading, Tag } from "../ui/parts";
import { Table } from "../ui/Table";

const MEASURES: Measure<Travellers>[] = [
  { label: "Revenue", of: (side) => side.revenue, format: money, strong: true },
  { label: "Demand", of: (side) => side.demand, format: tenths },
  { label: "Spilled", of: (side) => side.spilled, format: tenths },
  { label: "Recaptured", of: (side) => side.recaptured, format: tenths },
  { label: "Carried", of: (side) => side.carried, format: tenths },
];

const RECAPTURE: Record<Market["recapture"], string> = {
  listed: "Spilled travellers are recaptured at the rates that the case lists.",
  pooled: "Its spill is pooled, so a recaptured traveller has no single source.",
  none: "The case gives it no share and no rates, so nobody is recaptured.",
};

function offerOf(path: Path, compared: boolean): string {
  const [plan, today] = [isOffered(path, "plan"), isOffered(path, "today")];
  if (!plan) return today ? "dropped" : "not offered";
  if (!compared) return "offered";
  return today ? "kept" : "added";
}

export function MarketDetail({ airline: { compared, passengers }, market }: { airline: Airline; market: Market }) {
  const itineraries = market.paths.flatMap((path) => path.itineraries);
  return (
    <>
      <Heading title={market.label}>
        {market.share !== null && `The airline's share is ${percent(market.share)} with every flight flown. `}
        {RECAPTURE[market.recapture]}
      </Heading>
      <OtherDays kind="market" days={passengers().series.get(market.name)?.days ?? []} chosen={market.id} />
      <BeforeAfter
        label="The market's figures"
        measures={MEASURES}
        today={compared ? market.today : null}
        plan={market.plan}
      />
      <Card title="Itineraries">
        <Table<Itinerary>
          label="Itineraries"
          rows={itineraries}
          order="Carried"
          pageSize={12}
          empty="It has no itinerary."
          {...(itineraries.length > 12 && { search: "Itinerary, flight or stop" })}
          columns={[
            { label: "Itinerary", value: (row) => row.name, minor: true },
            {
              label: "Leaves",
              value: ({ path }) => `${pathText(path)} ${flightNames(path)}`,
              show: ({ path }) => (
                <>
                  {pathText(path)}
                  <small>
                    <FlightLinks flights={path.flights} />
                  </small>
                </>
              ),
            },
            {
              label: "Offer",
              value: ({ path }) => offerOf(path, compared),
              show: ({ path }) => <Tag word={offerOf(path, compared)} />,
            },
            figure("Fare", (row) => row.fare, price),
            minor(figure("Spilled", (row) => row.plan.spilled, tenths)),
            minor(figure("Recaptured", (row) => row.plan.recaptured, tenths)),
            compared && figure(`Carried ${called.inToday}`, (row) => row.today.carried, tenths),
            figure("Carried", (row) => row.plan.carried, tenths),
          ]}
        />
      </Card>
    </>
  );
}
