import { useMemo } from "preact/hooks";
import { RouteMap } from "../charts/RouteMap";
import type { Airline } from "../data/airline";
import type { Airport } from "../data/flights";
import { clock, counted, dayName, listed, money, moneyChange, tenths, whole, wholePercent } from "../data/format";
import { at } from "../data/lists";
import { called } from "../data/names";
import type { Route, RouteChange } from "../data/routes";
import type { ProposalData } from "../data/types";
import { useChoice } from "../ui/address";
import { type Columns, figure, minor } from "../ui/columns";
import { linkTo } from "../ui/hooks";
import { FlightLink, legText, pairTerms, timesText } from "../ui/links";
import { Card, capitalised, Heading, Legend, Meter, Picker, Tag, Tile } from "../ui/parts";
import { Table } from "../ui/Table";

const passengers = (proposal: ProposalData) => proposal.localPassengers + proposal.connectingPassengers;
const revenue = (proposal: ProposalData) => proposal.localRevenue + proposal.connectingRevenue;
const DECISIONS = { yes: "added", partly: "partly added", no: "not flown" };

function endsOf({ flights }: Airline, proposal: ProposalData): Airport[] {
  const { origin, destination } = at(flights, proposal.out);
  return [origin, destination];
}

const routeName = (airline: Airline, proposal: ProposalData) =>
  endsOf(airline, proposal)
    .map((end) => end.name)
    .join(" – ");

/** The routes that have a proposal, over the rest of the plan. */
function mappedRoutes(airline: Airline, proposals: ProposalData[]): Route[] {
  return airline.routes.flatMap((route) => {
    const own = proposals.filter((proposal) => endsOf(airline, proposal).every((end) => route.ends.includes(end)));
    const flown = own.find((proposal) => proposal.flown !== "no");
    const added = flown?.kind === "more frequency" ? "more flights" : "added";
    const change: RouteChange = flown ? added : own.length > 0 ? "not flown" : "flown";
    return own.length > 0 || route.plan > 0 ? [{ ...route, change }] : [];
  });
}

function proposalColumns(airline: Airline): Columns<ProposalData> {
  const times = ({ out, back }: ProposalData) =>
    [out, back].flatMap((id) => (id < 0 ? [] : clock(at(airline.flights, id).departure))).join(", ");
  return [
    {
      label: "Route",
      value: (proposal) => `${routeName(airline, proposal)} ${proposal.name}`,
      terms: (proposal) => `${pairTerms(endsOf(airline, proposal))} ${proposal.name}`,
      show: (proposal) => (
        <a href={linkTo("proposal", airline.data.proposals.indexOf(proposal))}>{routeName(airline, proposal)}</a>
      ),
    },
    minor({ label: "Kind", value: (proposal) => capitalised(proposal.kind) }),
    minor({ label: "Out, back", value: times }),
    airline.weekly && minor(figure("Days", ({ days }) => days.replaceAll(".", "").length, whole)),
    {
      label: "Decision",
      value: (proposal) => DECISIONS[proposal.flown],
      show: (proposal) => <Tag word={DECISIONS[proposal.flown]} />,
    },
    minor(figure("Passengers", passengers, whole)),
    minor(
      figure(
        "Connecting",
        (proposal) => (passengers(proposal) > 0 ? proposal.connectingPassengers / passengers(proposal) : null),
        (share) => <Meter share={share}>{wholePercent(share)}</Meter>,
      ),
    ),
    figure("Gain", (proposal) => proposal.gain, moneyChange),
    minor({ label: "Why", value: (proposal) => proposal.why, wraps: true }),
  ];
}

export function Proposals({ airline }: { airline: Airline }) {
  const { proposals } = airline.data;
  const airports = useMemo(
    () => airline.busiest.filter((airport) => proposals.some((one) => endsOf(airline, one).includes(airport))),
    [airline],
  );
  const [choice, choose] = useChoice("proposals.airport", ["", ...airports.map(({ name }) => name)]);
  // The map names airports in this order, while there is room.
  const labelled = useMemo(() => [...new Set([...airports, ...airline.busiest])], [airline]);
  const airport = airports[choice - 1];
  const here = useMemo(
    () => proposals.filter((proposal) => !airport || endsOf(airline, proposal).includes(airport)),
    [airline, airport],
  );
  const routes = useMemo(() => mappedRoutes(airline, proposals), [airline]);
  const shown = useMemo(() => routes.filter(({ ends }) => !airport || ends.includes(airport)), [routes, airport]);
  const flown = proposals.filter((proposal) => proposal.flown !== "no");
  const places = (kind: ProposalData["kind"]) =>
    new Set(
      flown
        .filter((proposal) => proposal.kind === kind)
        .map((proposal) => (kind === "new station" ? endsOf(airline, proposal)[1] : routeName(airline, proposal))),
    ).size;
  return (
    <>
      <Heading title="Proposals">
        Each is a round trip from a base. Its gain is an estimate of what the network loses without it
        {airline.data.expected && ", at mean demand"}, before the cost of its aircraft's time. It rests on the market
        sizes, the fares and the forecast's assumed weights.
      </Heading>
      <dl class="tiles">
        <Tile label="Round trips flown" value={whole(flown.length)}>
          Of {whole(proposals.length)} proposed
        </Tile>
        <Tile label="New routes" value={whole(places("new route"))}>
          Between {called.today}'s stations
        </Tile>
        <Tile label="New stations" value={whole(places("new station"))}>
          With no cost for opening them
        </Tile>
        <Tile label="Routes with more flights" value={whole(places("more frequency"))}>
          By {counted(flown.filter(({ kind }) => kind === "more frequency").length, "round trip")}
        </Tile>
      </dl>
      <Card>
        <div class="controls">
          <Picker
            label="Proposals at"
            options={["Every airport", ...airports.map(({ name }) => name)]}
            chosen={choice}
            onChoose={choose}
          />
          <Legend
            entries={[
              ["line added", "New route"],
              ["line moreflights", "More frequency"],
              ["line notflown", "Not flown"],
              ["line rest", `The rest of ${called.plan}`],
            ]}
          />
        </div>
        <div class="proposed">
          <RouteMap
            airports={labelled}
            routes={routes}
            shown={shown}
            onChoose={(clicked) => choose(clicked === airport ? 0 : airports.indexOf(clicked) + 1)}
          />
        </div>
      </Card>
      <Card title="The round trips" about="One that is not flown has the figures that it would have if it were added.">
        <Table label="Proposals" search="Airport" rows={here} columns={proposalColumns(airline)} />
      </Card>
    </>
  );
}

export function ProposalDetail({ airline, proposal }: { airline: Airline; proposal: ProposalData }) {
  const { days, sources } = proposal;
  const legs = [proposal.out, proposal.back].flatMap((id) => airline.flights[id] ?? []);
  const fleet = airline.data.fleets[proposal.fleet]?.name;
  const account: [string, number][] = [
    [`Fares of ${counted(Math.round(proposal.localPassengers), "local passenger")}`, proposal.localRevenue],
    [
      `Fares of ${counted(Math.round(proposal.connectingPassengers), "connecting passenger")}`,
      proposal.connectingRevenue,
    ],
    ["Taken from our other flights", -proposal.taken],
    ["Cost", -proposal.cost],
  ];
  return (
    <>
      <Heading
        title={
          <>
            {routeName(airline, proposal)} <Tag word={DECISIONS[proposal.flown]} />
          </>
        }
      >
        {capitalised(proposal.kind)}
        {days && `, on ${listed([...days.replaceAll(".", "")].map(Number).map(dayName))}`}. {proposal.why}
      </Heading>
      <dl class="tiles plain">
        <Tile label="Gain (estimate)" value={moneyChange(proposal.gain)}>
          On fares of {money(revenue(proposal))}
        </Tile>
        <Tile label="Aircraft hours" value={tenths(proposal.aircraftHours)}>
          {fleet && `Flying and turning, with ${fleet}`}
        </Tile>
      </dl>
      <Card title="What the gain is made of">
        <Table
          label="The proposal's account"
          rows={account}
          columns={[
            { label: "Part", value: ([part]) => part },
            figure<[string, number]>("Amount", ([, amount]) => amount, moneyChange),
          ]}
        />
      </Card>
      <Card title="Where its passengers come from" about="The largest markets.">
        <Table
          label="The proposal's markets"
          rows={sources}
          columns={[
            { label: "Market", value: (source) => source.market },
            { label: "Journey", value: (source) => (source.connecting ? "Connecting" : "Local") },
            figure<ProposalData["sources"][number]>("Passengers", (source) => source.passengers, whole),
          ]}
          empty="It has none."
        />
      </Card>
      <Card title="Its flights">
        <Table
          label="The proposal's flights"
          rows={legs}
          columns={[
            { label: "Flight", value: (flight) => flight.label, show: (flight) => <FlightLink flight={flight} /> },
            { label: "Leg", value: legText },
            { label: "Times", value: timesText },
          ]}
        />
      </Card>
    </>
  );
}
