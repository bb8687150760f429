import type { Airline } from "../data/airline";
import { money, moneyChange, whole } from "../data/format";
import { descending, sum } from "../data/lists";
import { buildRoutes, type Route } from "../data/routes";
import { figure, minor } from "../ui/columns";
import { Card } from "../ui/parts";
import { Table } from "../ui/Table";

export const routeName = (route: Route): string => route.ends.map((end) => end.name).join(" – ");

/** The change in prorated contribution or, with no today's schedule, the contribution. */
export const routeGain = (route: Route): number =>
  sum(route.flights, (flight) => (flight.plan?.contribution ?? 0) - (flight.today?.contribution ?? 0));

/** The ten routes that matter most to the result. */
export function Leaders({ airline }: { airline: Airline }) {
  const { compared } = airline;
  const weight = (route: Route) => (compared ? Math.abs(routeGain(route)) : routeGain(route));
  const routes = buildRoutes(airline).filter((route) => route.plan + route.today > 0);
  return (
    <Card title={compared ? "The routes that move most" : "The routes that earn most"}>
      <Table<Route>
        label="Leading routes"
        rows={descending(routes, weight).slice(0, 10)}
        empty="No flight is flown."
        columns={[
          { label: "Route", value: routeName },
          compared && minor(figure("Flights today", (route) => route.today, whole)),
          figure(compared ? "In the plan" : "Flights", (route) => route.plan, whole),
          figure("Contribution", routeGain, compared ? moneyChange : money),
        ]}
      />
    </Card>
  );
}
