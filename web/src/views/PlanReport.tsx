import type { FunctionComponent } from "preact";
import { useContext, useEffect } from "preact/hooks";
import type { Airline } from "../data/airline";
import { at } from "../data/lists";
import { InPanel, linkToView, type Place, useChoice, usePlace } from "../ui/address";
import { Drawer } from "../ui/Drawer";
import { Printing } from "../ui/hooks";
import { capitalised, Masthead } from "../ui/parts";
import { AircraftDetail } from "./AircraftDetail";
import { Airports } from "./Airports";
import { Changes } from "./Changes";
import { Fit } from "./Fit";
import { Fleet } from "./Fleet";
import { FlightDetail } from "./FlightDetail";
import { Flights } from "./Flights";
import { MarketDetail } from "./MarketDetail";
import { Markets } from "./Markets";
import { Method } from "./Method";
import { Network } from "./Network";
import { Overview } from "./Overview";
import { ProposalDetail, Proposals } from "./Proposals";
import { Review } from "./Review";
import { Rotations } from "./Rotations";
import { RouteDetail, Routes } from "./Routes";
import { Rules } from "./Rules";
import { Steps } from "./Steps";
import { Week } from "./Week";

const FitOfPlan = ({ airline: { summary, data } }: { airline: Airline }) =>
  summary.fit && <Fit fit={summary.fit} cells={data.fit ?? []} />;

function viewsOf({ data, summary, weekly }: Airline): [name: string, View: FunctionComponent<{ airline: Airline }>][] {
  return Object.entries({
    overview: Overview,
    review: Review,
    ...((data.changeGroups.gain.length > 0 || summary.moves) && { changes: Changes }),
    ...(data.stepChanges.length > 0 && { steps: Steps }),
    ...(data.proposals.length > 0 && { proposals: Proposals }),
    ...(weekly && { week: Week }),
    network: Network,
    routes: Routes,
    flights: Flights,
    markets: Markets,
    rotations: Rotations,
    airports: Airports,
    fleet: Fleet,
    ...(data.rules.minutes.length > 0 && { rules: Rules }),
    ...(summary.fit && { fit: FitOfPlan }),
    method: Method,
  });
}

function detailAt({ kind, id }: Place, airline: Airline) {
  const flight = kind === "flight" && airline.flights[id];
  if (flight) return { subject: `Flight ${flight.label}`, body: <FlightDetail key={id} {...{ airline, flight }} /> };
  const market = kind === "market" && airline.passengers().markets[id];
  if (market) return { subject: `Market ${market.label}`, body: <MarketDetail key={id} {...{ airline, market }} /> };
  const route = kind === "route" && airline.routes[id];
  if (route) return { subject: `Route ${route.name}`, body: <RouteDetail key={id} {...{ airline, route }} /> };
  const proposal = kind === "proposal" && airline.data.proposals[id];
  if (proposal)
    return { subject: `Proposal ${proposal.name}`, body: <ProposalDetail key={id} {...{ airline, proposal }} /> };
  const aircraft = kind === "aircraft" && airline.rotations()[id - 1];
  if (aircraft) return { subject: `Aircraft ${id}`, body: <AircraftDetail key={id} {...{ airline, aircraft }} /> };
  return null;
}

/** One view on a screen. On paper every view, or the flight, market or route that is open. */
export function PlanReport({ airlines }: { airlines: (() => Airline)[] }) {
  const [basis, setBasis] = useChoice("figures", ["expected", "mean"].slice(0, airlines.length));
  const airline = at(airlines, basis)();
  const place = usePlace();
  const printing = useContext(Printing);
  const views = viewsOf(airline);
  const current = views.some(([name]) => name === place.view) ? place.view : "overview";
  const detail = detailAt(place, airline);
  useEffect(() => {
    scrollTo(0, 0);
  }, [current]);
  const bases = airlines.length > 1 && (
    <p class="segments basis">
      {["Expected", "At mean demand"].map((name, index) => (
        <button key={name} type="button" aria-pressed={index === basis} onClick={() => setBasis(index)}>
          {name}
        </button>
      ))}
    </p>
  );
  const panel = (
    <InPanel.Provider value={true}>
      {bases}
      {detail?.body}
    </InPanel.Provider>
  );
  return (
    <>
      <Masthead outcome={airline.summary} facts={airline.data.facts}>
        {bases}
      </Masthead>
      <nav aria-label="Views">
        <div class="page">
          {views.map(([name]) => (
            <a key={name} href={linkToView(name)} aria-current={name === current ? "page" : undefined}>
              {capitalised(name)}
            </a>
          ))}
        </div>
      </nav>
      <main class={detail ? "page behind" : "page"}>
        {views
          .filter(([name]) => name === current || (printing && !detail))
          .map(([name, View]) => (
            <div key={name} class="view">
              <View airline={airline} />
            </div>
          ))}
      </main>
      {detail && printing && <div class="detail">{panel}</div>}
      {detail && (
        <Drawer subject={detail.subject} onClose={() => location.assign(linkToView(current))}>
          {panel}
        </Drawer>
      )}
    </>
  );
}
