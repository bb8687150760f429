import type { Airline } from "../data/airline";
import { datedTerms, money, percent, price, tenths } from "../data/format";
import { called } from "../data/names";
import { type Offer, offersOf } from "../data/offers";
import type { Market, Travellers } from "../data/passengers";
import { BeforeAfter, type Measure } from "../ui/BeforeAfter";
import { figure, minor } from "../ui/columns";
import { OtherDays } from "../ui/days";
import { FlightLinks, flightNames, flightTerms, pathText } from "../ui/links";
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

const planned =
  (key: keyof Travellers) =>
  ({ itinerary, was }: Offer) =>
    itinerary.plan[key] + (was?.plan[key] ?? 0);

const offerTerms = ({ itinerary, was }: Offer): string =>
  [itinerary, was].flatMap((one) => (one ? datedTerms(one.name, one.path.flights[0]?.day ?? 0) : [])).join(" ");

export function MarketDetail({ airline: { compared, passengers }, market }: { airline: Airline; market: Market }) {
  const itineraries = offersOf(market, compared);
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
        <Table<Offer>
          label="Itineraries"
          rows={itineraries}
          order="Carried"
          pageSize={12}
          empty="It has no itinerary."
          {...(itineraries.length > 12 && { search: "Itinerary, flight or stop" })}
          columns={[
            { label: "Itinerary", value: (row) => row.itinerary.name, terms: offerTerms, minor: true },
            {
              label: "Leaves",
              value: ({ itinerary: { path } }) => `${pathText(path)} ${flightNames(path)}`,
              terms: ({ itinerary: { path } }) => [pathText(path), ...path.flights.map(flightTerms)].join(" "),
              show: ({ itinerary: { path }, was }) => (
                <>
                  {pathText(path)}
                  <small>
                    <FlightLinks flights={path.flights} />
                  </small>
                  {was && <small class="under">was {pathText(was.path)}</small>}
                </>
              ),
            },
            { label: "Offer", value: (row) => row.decision, show: (row) => <Tag word={row.decision} /> },
            figure("Fare", (row) => row.itinerary.fare, price),
            minor(figure("Spilled", planned("spilled"), tenths)),
            minor(figure("Recaptured", planned("recaptured"), tenths)),
            compared && figure(`Carried ${called.inToday}`, (row) => (row.was ?? row.itinerary).today.carried, tenths),
            figure("Carried", planned("carried"), tenths),
          ]}
        />
      </Card>
    </>
  );
}
