import { signed } from "../data/format";
import { Scroller } from "./parts";

export interface Measure<Side> {
  label: string;
  of: (side: Side) => number;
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

/** Today's figures beside the plan's, with the change where there are both. */
export function BeforeAfter<Side>({ label, measures, today, plan }: Props<Side>) {
  const headers = [today && "Today", plan && "Plan", today && plan && "Change"].filter(Boolean);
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
        <tbody>
          {measures
            .filter((measure) => measure !== false)
            .map(({ label, of, format, change = signed(format), figure, strong }) => (
              <tr key={label} class={strong ? "strong" : undefined}>
                <th scope="row">{label}</th>
                {today && (
                  <td class="number" data-figure={figure && `today.${figure}`}>
                    {format(of(today))}
                  </td>
                )}
                {plan && (
                  <td class="number" data-figure={figure}>
                    {format(of(plan))}
                  </td>
                )}
                {today && plan && <td class="number">{change(of(plan) - of(today))}</td>}
              </tr>
            ))}
        </tbody>
      </table>
    </Scroller>
  );
}
