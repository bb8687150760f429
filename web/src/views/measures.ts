import { money, percent, signed, tenths, whole } from "../data/format";
import { aircraftUsed, type Figures } from "../data/summary";
import type { Measure } from "../ui/BeforeAfter";

type NumberKey = { [Key in keyof Figures]: Figures[Key] extends number ? Key : never }[keyof Figures];

const measure = (label: string, figure: NumberKey, format: (value: number) => string): Measure<Figures> => ({
  label,
  figure,
  format,
  of: (figures) => figures[figure],
});

export const pointsChange = (change: number): string => `${signed(tenths)(change * 100)} pts`;

/** The figures by which any two schedules are compared. */
export function scheduleMeasures(schedules: (Figures | null)[]): Measure<Figures>[] {
  const penalised = schedules.some((schedule) => schedule && schedule.penalties > 0);
  return [
    { ...measure("Contribution", "contribution", money), strong: true },
    measure("Revenue", "revenue", money),
    measure("Of it, recaptured", "recaptured_revenue", money),
    measure("Cost", "cost", money),
    ...(penalised ? [measure("Penalties, counted apart", "penalties", money)] : []),
    measure("Flights", "flights_flown", whole),
    { label: "Aircraft", figure: "aircraft", format: whole, of: aircraftUsed },
    measure("Travellers", "passengers", whole),
    { ...measure("Load factor", "load_factor", percent), change: pointsChange },
    measure("Spilled", "spill", whole),
    measure("Recaptured", "recapture", whole),
  ];
}
