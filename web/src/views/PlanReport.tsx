import type { FunctionComponent } from "preact";
import { useContext, useEffect } from "preact/hooks";
import type { Airline } from "../data/airline";
import { Drawer } from "../ui/Drawer";
import { type Place, Printing, usePlace } from "../ui/hooks";
import { capitalised, Masthead } from "../ui/parts";
import { Airports } from "./Airports";
import { Changes } from "./Changes";
import { Fleet } from "./Fleet";
import { FlightDetail } from "./FlightDetail";
import { Flights } from "./Flights";
import { MarketDetail } from "./MarketDetail";
import { Markets } from "./Markets";
import { Method } from "./Method";
import { Network } from "./Network";
import { Overview } from "./Overview";
import { Rotations } from "./Rotations";
import { Rules } from "./Rules";

function viewsOf({ data }: Airline): [name: string, View: FunctionComponent<{ airline: Airline }>][] {
  return Object.entries({
    overview: Overview,
    ...(data.changeGroups.gain.length > 0 && { changes: Changes }),
    network: Network,
    flights: Flights,
    markets: Markets,
    rotations: Rotations,
    airports: Airports,
    fleet: Fleet,
    ...(data.rules.length > 0 && { rules: Rules }),
    method: Method,
  });
}

function detailAt({ kind, id }: Place, airline: Airline) {
  const flight = kind === "flight" && airline.flights[id];
  if (flight) return { subject: `Flight ${flight.name}`, body: <FlightDetail key={id} {...{ airline, flight }} /> };
  const market = kind === "market" && airline.passengers().markets[id];
  if (market) return { subject: `Market ${market.name}`, body: <MarketDetail key={id} {...{ airline, market }} /> };
  return null;
}

/** One view on a screen. On paper every view, or the flight or market that is open. */
export function PlanReport({ airline }: { airline: Airline }) {
  const place = usePlace();
  const printing = useContext(Printing);
  const views = viewsOf(airline);
  const current = views.some(([name]) => name === place.view) ? place.view : "overview";
  const detail = detailAt(place, airline);
  useEffect(() => {
    scrollTo(0, 0);
  }, [current]);
  return (
    <>
      <Masthead outcome={airline.summary} facts={airline.data.facts} />
      <nav aria-label="Views">
        <div class="page">
          {views.map(([name]) => (
            <a key={name} href={`#${name}`} aria-current={name === current ? "page" : undefined}>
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
      {detail && printing && <div class="detail">{detail.body}</div>}
      {detail && (
        <Drawer subject={detail.subject} onClose={() => location.assign(`#${current}`)}>
          {detail.body}
        </Drawer>
      )}
    </>
  );
}
