import type { Airline } from "../data/airline";
import { money, moneyChange, whole } from "../data/format";
import { descending } from "../data/lists";
import { called } from "../data/names";
import { type Route, routeGain } from "../data/routes";
import { figure, minor } from "../ui/columns";
import { RouteLink } from "../ui/links";
import { Card } from "../ui/parts";
import { Table } from "../ui/Table";

/** The ten routes that matter most to the result. */
export function Leaders({ airline }: { airline: Airline }) {
  const { compared } = airline;
  const weight = (route: Route) => (compared ? Math.abs(routeGain(route)) : routeGain(route));
  const routes = airline.routes.filter((route) => route.plan + route.today > 0);
  return (
    <Card title={compared ? "The routes that move most" : "The routes that earn most"}>
      <Table<Route>
        label="Leading routes"
        rows={descending(routes, weight).slice(0, 10)}
        empty="No flight is flown."
        columns={[
          { label: "Route", value: (route) => route.name, show: (route) => <RouteLink route={route} /> },
          compared && minor(figure(`Flights ${called.inToday}`, (route) => route.today, whole)),
          figure(compared ? `In ${called.plan}` : "Flights", (route) => route.plan, whole),
          figure("Contribution", routeGain, compared ? moneyChange : money),
        ]}
      />
    </Card>
  );
}
