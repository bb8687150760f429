import { scaleLinear } from "d3-scale";
import { greatest, least } from "../data/lists";

export interface Step {
  label: string;
  remark?: string;
  value: number;
}

interface Props {
  steps: Step[];
  total: string;
  format: (value: number) => string;
}

/** A waterfall from zero: each bar starts where the one above it ended, and the last is their sum. */
export function Bridge({ steps, total, format }: Props) {
  let reached = 0;
  const bars = steps.map((step) => {
    const from = reached;
    reached += step.value;
    return { ...step, from, to: reached, kind: step.value < 0 ? "loss" : "gain" };
  });
  bars.push({ label: total, value: reached, from: 0, to: reached, kind: "total" });
  const x = scaleLinear([least(bars, (bar) => bar.to), greatest(bars, (bar) => bar.to)], [0, 100]);
  return (
    <table class="bridge" aria-label={total}>
      <tbody>
        {bars.map(({ label, remark, value, from, to, kind }) => (
          <tr key={label} class={kind === "total" ? "strong" : undefined}>
            <th scope="row">
              {label} {remark && <small>{remark}</small>}
            </th>
            <td class="lane">
              <span class="zero" style={{ left: `${x(0)}%` }} />
              {kind !== "total" && <span class="link" style={{ left: `${x(to)}%` }} />}
              <span
                class={`bar ${kind}`}
                style={{ left: `${x(Math.min(from, to))}%`, width: `${Math.abs(x(to) - x(from))}%` }}
              />
            </td>
            <td class="number">{format(value)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
