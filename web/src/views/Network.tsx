import { useMemo } from "preact/hooks";
import { canMap } from "../charts/layouts";
import { RouteMap } from "../charts/RouteMap";
import type { Airline } from "../data/airline";
import { counted, money, moneyChange, whole } from "../data/format";
import { groupBy } from "../data/lists";
import { called } from "../data/names";
import { ROUTE_CHANGES, type Route, type RouteChange, routeGain } from "../data/routes";
import { useChoice, useKept } from "../ui/address";
import { type Columns, figure, minor } from "../ui/columns";
import { RouteLink } from "../ui/links";
import { Card, capitalised, classOf, Heading, Picker, Tag } from "../ui/parts";
import { Table } from "../ui/Table";

const seats = (side: "plan" | "today") => (route: Route) => route.figure("seats", side);

const routeColumns = (compared: boolean): Columns<Route> => [
  { label: "Route", value: (route) => route.name, show: (route) => <RouteLink route={route} /> },
  { label: "Decision", value: (route) => route.change, show: (route) => <Tag word={route.change} /> },
  compared && minor(figure(`Flights ${called.inToday}`, (route) => route.today, whole)),
  figure("Flights", (route) => route.plan, whole),
  compared && minor(figure(`Seats ${called.inToday}`, seats("today"), whole)),
  minor(figure("Seats", seats("plan"), whole)),
  figure("Contribution", routeGain, compared ? moneyChange : money),
];

function aboutMap({ busiest }: Airline): string {
  const missing = busiest.filter((airport) => !airport.position).length;
  if (!canMap(busiest)) return "The case lacks coordinates, so this is a diagram, and its distances mean nothing.";
  return missing > 0 ? `The map leaves out ${counted(missing, "airport")} with no coordinates.` : "";
}

export function Network({ airline }: { airline: Airline }) {
  const { busiest, compared, routes } = airline;
  const [hiding, setHiding] = useKept("network.hide", "not flown");
  const hidden = useMemo(() => hiding.split(","), [hiding]);
  const [choice, choose] = useChoice("network.airport", ["", ...busiest.map(({ name }) => name)]);
  const airport = busiest[choice - 1];
  const here = useMemo(() => routes.filter(({ ends }) => !airport || ends.includes(airport)), [routes, airport]);
  const shown = useMemo(() => here.filter((route) => !hidden.includes(route.change)), [here, hidden]);
  const byChange = groupBy(here, (route) => route.change);
  const toggle = (change: RouteChange) =>
    setHiding((hidden.includes(change) ? hidden.filter((other) => other !== change) : [...hidden, change]).join());
  return (
    <>
      <Heading title="Network">
        A route is the flights between two airports, both ways, and a thicker line has more of them.
        {compared && ` A changed route has as many as ${called.today}, at other times or on other fleets.`}{" "}
        {aboutMap(airline)}
      </Heading>
      <Card>
        <div class="controls">
          <Picker
            label="Routes of"
            options={["Every airport", ...busiest.map(({ name }) => name)]}
            chosen={choice}
            onChoose={choose}
          />
          {ROUTE_CHANGES.filter((change) => byChange.has(change)).map((change) => (
            <label key={change} class="toggle">
              <input type="checkbox" checked={!hidden.includes(change)} onChange={() => toggle(change)} />
              <span class={`swatch line ${classOf(change)}`} />
              {capitalised(change)} <small>{whole(byChange.get(change)?.length ?? 0)}</small>
            </label>
          ))}
        </div>
        <RouteMap
          airports={busiest}
          routes={routes}
          shown={shown}
          onChoose={(clicked) => choose(clicked === airport ? 0 : busiest.indexOf(clicked) + 1)}
        />
      </Card>
      <Card
        title="The routes shown"
        about={
          compared && `Contribution is the change from ${called.today}, with fares shared among flights by block time.`
        }
      >
        <Table label="Routes" rows={shown} columns={routeColumns(compared)} order="Contribution" pageSize={10} />
      </Card>
    </>
  );
}
