import { signed } from "../data/format";
import { called } from "../data/names";
import { todaysKey } from "../data/summary";
import { Scroller } from "./parts";

export interface Measure<Side> {
  label: string;
  /** Null where the figure does not apply. A row with none is left out. */
  of: (side: Side) => number | null;
  format: (value: number) => string;
  /** For the change, where it is not `format` with a sign. */
  change?: (value: number) => string;
  /** The key of summary.json that it shows. */
  figure?: string;
  strong?: boolean;
}

interface Props<Side> {
  label: string;
  measures: (Measure<Side> | false)[];
  today: Side | null;
  plan: Side | null;
}

function Row<Side>({ measure, today, plan }: { measure: Measure<Side>; today: Side | null; plan: Side | null }) {
  const { label, of, format, change = signed(format), figure, strong } = measure;
  const [before, after] = [today ? of(today) : null, plan ? of(plan) : null];
  if (before === null && after === null) return null;
  const cell = (text: string | false, key?: string) => (
    <td class="number" data-figure={text ? key : undefined}>
      {text || <span class="blank">–</span>}
    </td>
  );
  return (
    <tr class={strong ? "strong" : undefined}>
      <th scope="row">{label}</th>
      {today && cell(before !== null && format(before), figure && todaysKey(figure))}
      {plan && cell(after !== null && format(after), figure)}
      {today && plan && cell(before !== null && after !== null && change(after - before))}
    </tr>
  );
}

/** Today's figures beside the plan's, with the change where there are both. */
export function BeforeAfter<Side>({ label, measures, today, plan }: Props<Side>) {
  const headers = [today && called.Today, plan && called.Plan, today && plan && "Change"].filter(Boolean);
  return (
    <Scroller label={label}>
      <table aria-label={label}>
        <thead>
          <tr>
            <td />
            {headers.map((header) => (
              <th key={header} scope="col" class="number">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{measures.map((measure) => measure && <Row key={measure.label} {...{ measure, today, plan }} />)}</tbody>
      </table>
    </Scroller>
  );
}
