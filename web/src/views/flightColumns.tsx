// The columns of a table of flights: a row for each, or in a week one for all of a flight's days.
import type { Airline } from "../data/airline";
import { before, current, type Flight, formerTime } from "../data/flights";
import { counted, money, moneyChange, price, whole, wholePercent } from "../data/format";
import { at, sum } from "../data/lists";
import {
  commonest,
  exceptionsOf,
  firstFlown,
  loadOf,
  type Series,
  seriesOf,
  servicesOf,
  totalOf,
  usualFleet,
} from "../data/series";
import { type Column, type Columns, figure, minor } from "../ui/columns";
import { DayMarks } from "../ui/days";
import { linkTo } from "../ui/hooks";
import { flightTerms, legText, timesText } from "../ui/links";
import { networkValueColumn } from "../ui/NetworkWorth";
import { Estimate, Meter, Tag } from "../ui/parts";

export const loadMeter = (load: number) => <Meter share={load}>{wholePercent(load)}</Meter>;

function changeInContribution(flights: Flight[]): number | null {
  if (!flights.some((flight) => flight.plan || before(flight))) return null;
  return sum(flights, (flight) => (flight.plan?.contribution ?? 0) - (before(flight)?.contribution ?? 0));
}

export const nameColumn: Column<Series> = {
  label: "Flight",
  value: (series) => at(series, 0).name,
  terms: (series) => series.map(flightTerms).join(" "),
  show: (series) => (
    <>
      <a href={linkTo("flight", firstFlown(series).id)}>{at(series, 0).name}</a>
      {at(series, 0).positioning && <small class="under">positioning</small>}
      <small class="on-phone" data-route={legText(firstFlown(series))} data-times={usualTimes(series)} />
    </>
  ),
};

export const legColumn: Column<Series> = {
  label: "Route",
  value: (series) => legText(firstFlown(series)),
  minor: true,
};

const usualTimes = (series: Series) => commonest(series.map(timesText)) ?? "";

const timesColumn: Column<Series> = {
  label: "Times",
  minor: true,
  value: usualTimes,
  terms: (series) => series.map(timesText).join(" "),
  show: (series) => {
    const usual = usualTimes(series);
    const others = series.filter((flight) => timesText(flight) !== usual).length;
    const was = series.find((flight) => flight.was || flight.moved);
    const remarks = [was && `was ${formerTime(was)}`, others > 0 && `other times on ${counted(others, "day")}`];
    return (
      <>
        {usual} <small class="under">{remarks.filter(Boolean).join(", ")}</small>
      </>
    );
  },
};

function usualFleetText(series: Series): string | null {
  const [plan, today] = [usualFleet(series), commonest(series.flatMap((flight) => before(flight)?.fleet ?? []))];
  if (plan && today && plan !== today) return `${today.name} → ${plan.name}`;
  return plan?.name ?? (today ? `was ${today.name}` : null);
}

const weekColumns: Columns<Series> = [
  {
    label: "Days",
    value: (series) =>
      series
        .flatMap((flight) => (flight.plan ? flight.day : []))
        .sort()
        .join(""),
    terms: (series) => series.map(({ decision }) => decision).join(" "),
    show: (series) => <DayMarks series={series} />,
  },
  {
    label: "Fleet",
    minor: true,
    value: usualFleetText,
    terms: (series) => [usualFleetText(series), ...servicesOf(series).map(({ fleet }) => fleet.name)].join(" "),
    show: (series) => {
      const others = exceptionsOf(series).length;
      const usual = usualFleetText(series);
      return (
        usual && (
          <>
            {usual} {others > 0 && <small class="under">{counted(others, "exception")}</small>}
          </>
        )
      );
    },
  },
];

const only = (series: Series) => at(series, 0);

const dayColumns: Columns<Series> = [
  { label: "Decision", value: (row) => only(row).decision, show: (row) => <Tag word={only(row).decision} /> },
  { label: "Fleet", value: usualFleetText, minor: true },
];

/** Without `folded`, each row is one flight. */
export function flightColumns({ data, compared }: Airline, folded: boolean): Columns<Series> {
  const estimate = (gain: number) => <Estimate>{moneyChange(gain)}</Estimate>;
  return [
    nameColumn,
    legColumn,
    timesColumn,
    ...(folded ? weekColumns : dayColumns),
    { ...figure<Series>("Load", (series) => loadOf(servicesOf(series)), loadMeter), minor: folded },
    minor(figure("Spill", (series) => totalOf(series, (service) => service.spill), whole)),
    !folded && minor(figure("Seat worth", (row) => only(row).plan?.seatPrice, price)),
    figure("Contribution", (series) => totalOf(series, (service) => service.contribution), money),
    compared && minor(figure("Change", changeInContribution, moneyChange)),
    !folded && data.networkValue.value.length > 0 && minor(networkValueColumn((row) => only(row).networkValue)),
    !folded &&
      data.estimatedGain.some((gain) => gain !== null) &&
      minor(figure("If flown", (row) => only(row).estimatedGain, estimate)),
  ];
}

/** In a daily case, each flight is a series of its own. */
export const flightRows = (flights: Flight[]): Series[] => seriesOf(current(flights));
