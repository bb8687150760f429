import { byDistance, hundredths, money, percent, signed, tenths, unitPrice, units, whole } from "../data/format";
import { aircraftUsed, type Figures, figureKey, type UnitFigures } from "../data/summary";
import type { Measure } from "../ui/BeforeAfter";

type NumberKey = { [Key in keyof Figures]: Figures[Key] extends number ? Key : never }[keyof Figures];
type Format = (value: number) => string;

export const pointsChange = (change: number): string => `${signed(tenths)(change * 100)} pts`;

/** The figures by which any two schedules are compared. With `expected`, they have been through `asExpected`. */
export function scheduleMeasures(schedules: (Figures | null)[], expected = false): Measure<Figures>[] {
  const fixed = (label: string, key: NumberKey, format: Format): Measure<Figures> => ({
    label,
    figure: key,
    format,
    of: (figures) => figures[key],
  });
  const varying = (label: string, key: NumberKey, format: Format) => ({
    ...fixed(label, key, format),
    figure: figureKey(key, expected),
  });
  const fuel = (figures: Figures) => figures.unit_figures.fuel_cost;
  const where = (has: (figures: Figures) => number, measure: Measure<Figures>) =>
    schedules.some((schedule) => schedule && has(schedule) > 0) ? [measure] : [];
  return [
    { ...varying("Contribution", "contribution", money), strong: true },
    varying("Revenue", "revenue", money),
    varying("Of it, recaptured", "recaptured_revenue", money),
    fixed("Cost", "cost", money),
    ...where(fuel, { label: "Of it, fuel", figure: "unit_figures.fuel_cost", format: money, of: fuel }),
    ...where((figures) => figures.penalties, fixed("Penalties, counted apart", "penalties", money)),
    fixed("Flights", "flights_flown", whole),
    ...(units.period === "week" ? [fixed("Of them, exceptions", "exceptions", whole)] : []),
    { label: "Aircraft", figure: "aircraft", format: whole, of: aircraftUsed },
    varying("Travellers", "passengers", whole),
    { ...varying("Load factor", "load_factor", percent), change: pointsChange },
    varying("Spilled", "spill", whole),
    varying("Recaptured", "recapture", whole),
  ];
}

/** The planner's unit figures, which the airline, each fleet and, but for `utilisation`, each route have. */
export function unitMeasures() {
  const of = <Key extends keyof UnitFigures>(key: Key, label: string, format: Format) => ({
    key,
    label,
    format,
    change: format === percent ? pointsChange : signed(format),
  });
  return {
    ask: of("ask", byDistance("ASK"), whole),
    rpk: of("rpk", byDistance("RPK"), whole),
    load: of("rpk_load_factor", byDistance("RPK / ASK"), percent),
    yield: of("yield", "Yield", unitPrice),
    rask: of("rask", byDistance("RASK"), unitPrice),
    cask: of("cask", byDistance("CASK"), unitPrice),
    margin: of("margin", "Margin", percent),
    stage: of("stage_length", `Stage, ${units.distance}`, whole),
    utilisation: of("utilisation", "Block hours a day", hundredths),
    connecting: of("connecting_share", "Connecting", percent),
  };
}
