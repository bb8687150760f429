import type { Airline } from "../data/airline";
import { counted, money, moneyChange, percent, whole } from "../data/format";
import { called } from "../data/names";
import { type Route, routeGain } from "../data/routes";
import type { RouteFigure } from "../data/types";
import { useChoice } from "../ui/address";
import { BeforeAfter, type Measure } from "../ui/BeforeAfter";
import { type Columns, figure, minor } from "../ui/columns";
import { pairTerms, RouteLink } from "../ui/links";
import { networkValueColumn, worthText } from "../ui/NetworkWorth";
import { Card, Heading, Picker, Tag, Tile } from "../ui/parts";
import { Table } from "../ui/Table";
import { flightColumns, flightRows, loadMeter } from "./flightColumns";
import { pointsChange, unitMeasures } from "./measures";

type Side = "plan" | "today";

const routeUnits = () => {
  const { utilisation, ...measures } = unitMeasures();
  return Object.values(measures);
};

function routeColumns({ compared, data }: Airline, side: Side, units: boolean): Columns<Route> {
  const of = (label: string, key: RouteFigure, format: Parameters<typeof figure>[2]) =>
    figure<Route>(label, (route) => route.figure(key, side), format);
  const first: Columns<Route> = [
    {
      label: "Route",
      value: (route) => route.name,
      terms: (route) => pairTerms(route.ends),
      show: (route) => <RouteLink route={route} />,
    },
    minor(of("Flights", "flights", whole)),
  ];
  if (units) {
    return [...first, ...routeUnits().map(({ key, label, format }) => of(label, key, format))];
  }
  return [
    ...first,
    minor(of("Load", "load_factor", loadMeter)),
    minor(of("Revenue on board", "onboard_revenue", money)),
    minor(of("Cost", "cost", money)),
    of("Contribution on board", "onboard_contribution", money),
    minor(of("Margin", "margin", percent)),
    compared && side === "plan" && minor(figure("Change", routeGain, moneyChange)),
    minor(of("Beyond revenue", "beyond_revenue", money)),
    side === "plan" && data.routes.networkValue.value.length > 0 && networkValueColumn((route) => route.networkValue),
  ];
}

function aboutValues({ routes, expected }: Airline): string {
  const values = routes.flatMap((route) => route.networkValue ?? []);
  if (values.length === 0) return "";
  const estimates = values.filter((value) => !value.exact).length;
  const marked = estimates > 0 ? `; ≈ marks ${counted(estimates, "estimate")}` : "";
  return `The network value is what the airline loses if the route goes and nothing else changes${expected ? ", at mean demand" : ""}${marked}.`;
}

export function Routes({ airline }: { airline: Airline }) {
  const [units, setUnits] = useChoice("routes.figures", ["money", "units"]);
  const [schedule, setSchedule] = useChoice("routes.schedule", airline.compared ? ["plan", "today"] : ["plan"]);
  const side = schedule === 0 ? "plan" : "today";
  return (
    <>
      <Heading title="Routes">
        The P&L of each pair of airports, with fares shared among flights by block time. Beyond revenue is what its
        passengers pay on other routes. {aboutValues(airline)}
      </Heading>
      <Card>
        <Table<Route>
          label="Route P&L"
          search="Airport"
          rows={airline.routes.filter((route) => route[side] > 0 || (side === "plan" && route.today > 0))}
          columns={routeColumns(airline, side, units === 1)}
          hidden={[...routeColumns(airline, side, units !== 1), ...routeColumns(airline, "plan", false)]}
          order="Contribution on board"
          empty="No route matches."
        >
          <Picker label="Figures" options={["Profit and loss", "Unit figures"]} chosen={units} onChoose={setUnits} />
          {airline.compared && (
            <Picker
              label="Schedule"
              options={[called.ThePlan, called.Today]}
              chosen={schedule}
              onChoose={setSchedule}
            />
          )}
        </Table>
      </Card>
    </>
  );
}

/** The panel has no room for these. */
const LEFT_OUT = ["Fleet", "Spill", "Seat worth", "Change", "If flown"];

export function RouteDetail({ airline, route }: { airline: Airline; route: Route }) {
  const measure = (label: string, key: RouteFigure, format: (value: number) => string): Measure<Side> => ({
    label,
    format,
    of: (side) => route.figure(key, side),
  });
  const measures = [
    { ...measure("Contribution on board", "onboard_contribution", money), strong: true },
    measure("Revenue on board", "onboard_revenue", money),
    measure("Cost", "cost", money),
    airline.data.facts.fuelPrice > 0 && measure("Of it, fuel", "fuel_cost", money),
    measure("Beyond revenue", "beyond_revenue", money),
    measure("Flights", "flights", whole),
    measure("Seats", "seats", whole),
    { ...measure("Load factor", "load_factor", percent), change: pointsChange },
    ...routeUnits()
      .filter(({ key }) => key !== "rpk_load_factor")
      .map(({ key, label, format, change }) => ({ ...measure(label, key, format), change })),
  ];
  const worth = route.networkValue;
  return (
    <>
      <Heading
        title={
          <>
            {route.name} <Tag word={route.change} />
          </>
        }
      />
      {worth && (
        <dl class="tiles plain">
          <Tile label={worth.exact ? "Network value" : "Network value (estimate)"} value={worthText(worth)}>
            What the airline loses{airline.expected && ", at mean demand,"} if these flights go and nothing else changes
          </Tile>
        </dl>
      )}
      <BeforeAfter<Side>
        label="The route's figures"
        measures={measures}
        today={airline.compared ? "today" : null}
        plan="plan"
      />
      <Card title="Its flights">
        <Table
          label="The route's flights"
          rows={flightRows(route.flights.filter((flight) => flight.plan || flight.today))}
          columns={flightColumns(airline, airline.weekly).filter(
            (column) => column && !LEFT_OUT.includes(column.label),
          )}
          order="Contribution"
          pageSize={10}
          empty="None is flown."
        />
      </Card>
    </>
  );
}
