import type { Airline } from "../data/airline";
import { before, type Flight, formerTime, type Service } from "../data/flights";
import { clock, money, moneyChange, percent, price, signed, tenths, whole } from "../data/format";
import { sum } from "../data/lists";
import { called } from "../data/names";
import type { Path } from "../data/passengers";
import { aircraftOf } from "../data/rotations";
import { destinationsOfSpill, FEW, type MarketOnFlight, marketsOn } from "../data/spill";
import { linkTo } from "../ui/address";
import { BeforeAfter, type Measure } from "../ui/BeforeAfter";
import { type Column, figure, minor } from "../ui/columns";
import { OtherDays } from "../ui/days";
import { FlightLink, FlightLinks, flightNames, legText, MarketLink, pathText, timesText } from "../ui/links";
import { worthText } from "../ui/NetworkWorth";
import { Card, Estimate, Heading, Tag, Tile } from "../ui/parts";
import { Table } from "../ui/Table";
import { FlightCabins } from "./Cabins";
import { pointsChange } from "./measures";

const ROWS = 8;

const MEASURES: Measure<Service>[] = [
  { label: "Contribution", of: (service) => service.contribution, format: money, strong: true },
  { label: "Revenue, shared by block time", of: (service) => service.revenue, format: money },
  { label: "Cost", of: (service) => service.cost, format: money },
  { label: "Seats", of: (service) => service.seats, format: whole },
  { label: "Load factor", of: (service) => service.load, format: percent, change: pointsChange },
];

const marketColumn: Column<MarketOnFlight> = {
  label: "Market",
  value: ({ market }) => market.name,
  show: ({ market }) => <MarketLink market={market} />,
};

function Travellers({ label, rows, who }: { label: string; rows: MarketOnFlight[]; who: "carried" | "spilled" }) {
  return (
    <Table<MarketOnFlight>
      label={label}
      rows={rows}
      pageSize={ROWS}
      empty="Nobody."
      columns={[
        marketColumn,
        { label: "Journey", value: (row) => (row.connecting ? "Connecting" : "Nonstop"), minor: true },
        figure("Travellers", (row) => row[who], tenths),
        figure("Mean fare", (row) => row.meanFare, price),
      ]}
    />
  );
}

/** Only the mix at mean demand says who goes where. */
function WhereTheyGo({ airline, flight }: { airline: Airline; flight: Flight }) {
  const paths = airline.atMean().passengers().pathsOn[flight.id] ?? [];
  const destinations = destinationsOfSpill(paths);
  const estimated = destinations.some((destination) => destination.estimated);
  const boarded = sum(destinations, (destination) => destination.boarded);
  const lost = sum(paths, (path) => path.plan.spilled) - boarded;
  const about = `${estimated ? "About " : ""}${tenths(boarded)} take another of the airline's itineraries, and
    ${tenths(lost)} are lost. ${
      estimated
        ? `Figures marked ≈ are estimates: such a market pools its spill, so a recaptured traveller has no single
          source. They give this flight its share of the pool.`
        : ""
    }`;
  return (
    <Card title={airline.expected ? "Where they go, at mean demand" : "Where they go"} about={about}>
      <Table
        label="Where the spilled go"
        rows={destinations.filter((destination) => destination.boarded >= FEW)}
        pageSize={ROWS}
        empty="No itinerary takes as much as a tenth of a traveller."
        columns={[
          {
            label: "Market",
            value: ({ path }) => path.market.name,
            show: ({ path }) => <MarketLink market={path.market} />,
          },
          { label: "Leaves", value: ({ path }) => pathText(path) },
          {
            label: "Flights",
            value: ({ path }) => flightNames(path),
            show: ({ path }) => <FlightLinks flights={path.flights} />,
            minor: true,
            wraps: true,
          },
          {
            label: "Travellers",
            numeric: true,
            value: (row) => row.boarded,
            show: (row) => (row.estimated ? <Estimate>{tenths(row.boarded)}</Estimate> : tenths(row.boarded)),
          },
        ]}
      />
    </Card>
  );
}

/** A dropped flight's demand is forecast afresh, so only the whole market shows what became of it. */
function Displaced({ paths }: { paths: Path[] }) {
  return (
    <Card
      title={`Who is on it ${called.inToday}`}
      about={`The last column is the change in each market's travellers, from all of ${called.plan}'s changes.`}
    >
      <Table<MarketOnFlight>
        label={`On board ${called.inToday}`}
        rows={marketsOn(paths, "today", "carried")}
        pageSize={ROWS}
        empty="Nobody."
        columns={[
          marketColumn,
          figure("On this flight", (row) => row.carried, tenths),
          minor(figure("Mean fare", (row) => row.meanFare, price)),
          figure("Whole market", ({ market }) => market.plan.carried - market.today.carried, signed(tenths)),
        ]}
      />
    </Card>
  );
}

function FlightTiles({ airline, flight }: { airline: Airline; flight: Flight }) {
  const { plan, estimatedGain, networkValue, positioning } = flight;
  const basis = airline.expected ? ", at mean demand" : "";
  if (positioning) return null;
  if (plan) {
    return (
      <dl class="tiles plain">
        <Tile label="On board" value={tenths(plan.passengers)}>
          In {whole(plan.seats)} seats
        </Tile>
        <Tile label="Spilled" value={tenths(plan.spill)}>
          From itineraries on offer
        </Tile>
        <Tile label="A seat is worth" value={price(plan.seatPrice)}>
          If there were one more{airline.data.facts.cabins.length > 0 && ` in ${airline.data.facts.cabins[0]}`}
        </Tile>
        {networkValue && (
          <Tile label="Network value" value={worthText(networkValue)}>
            Lost without it{basis}
          </Tile>
        )}
      </dl>
    );
  }
  if (estimatedGain === null) return null;
  return (
    <dl class="tiles plain">
      <Tile label="If it were flown (estimate)" value={`≈ ${moneyChange(estimatedGain)}`}>
        At {called.plan}'s seat prices, and with no thought for finding it an aircraft{basis}
      </Tile>
    </dl>
  );
}

export function FlightDetail({ airline, flight }: { airline: Airline; flight: Flight }) {
  const { plan, was, became, positioning } = flight;
  const today = before(flight);
  const paths = airline.passengers().pathsOn[flight.id] ?? [];
  const spilled = marketsOn(paths, "plan", "spilled");
  const fleets = [
    plan && `on ${plan.fleet.name}`,
    today && today.fleet !== plan?.fleet && `${called.inToday} on ${today.fleet.name}`,
  ];
  const moved = was ?? became;
  const aircraft = plan && aircraftOf(airline.rotations(), flight);
  return (
    <>
      <Heading
        title={
          <>
            {flight.label} <Tag word={flight.decision} />
          </>
        }
      >
        {[legText(flight), timesText(flight), positioning ? "positioning" : flight.status, ...fleets]
          .filter(Boolean)
          .join(" · ")}
        {aircraft && (
          <>
            {" "}
            · <a href={linkTo("aircraft", aircraft.number)}>aircraft {aircraft.number}</a>
          </>
        )}
        {moved && (
          <>
            {" "}
            · {was ? "was" : "is now"} <FlightLink flight={moved} /> at {clock(moved.departure)}
          </>
        )}
        {flight.moved && ` · was at ${formerTime(flight)}`}
      </Heading>
      <OtherDays kind="flight" days={airline.series.get(flight.series) ?? []} chosen={flight.id} />
      <FlightTiles {...{ airline, flight }} />
      {(plan || today) && <BeforeAfter label="The flight's figures" measures={MEASURES} today={today} plan={plan} />}
      <FlightCabins {...{ airline, flight }} />
      {plan && !positioning && (
        <Card title="Who is on it">
          <Travellers label="On board" rows={marketsOn(paths, "plan", "carried")} who="carried" />
        </Card>
      )}
      {!plan && today && !positioning && <Displaced paths={paths} />}
      {((plan && !positioning) || spilled.length > 0) && (
        <Card
          title="Who is spilled"
          about="They asked for an itinerary with this flight, and do not board it. The cause may be another of its flights."
        >
          <Travellers label="Spilled" rows={spilled} who="spilled" />
        </Card>
      )}
      {spilled.length > 0 && <WhereTheyGo {...{ airline, flight }} />}
    </>
  );
}
