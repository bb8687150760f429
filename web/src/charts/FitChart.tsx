import { scaleLinear } from "d3-scale";
import type { FitRow } from "../data/fit";
import { whole } from "../data/format";
import { greatest } from "../data/lists";
import { useWidth } from "../ui/hooks";
import { Legend } from "../ui/parts";
import { BottomAxis, LeftAxis } from "./axes";

const HEIGHT = 360;

/** Each kind of dot is one path, as a week has thousands. */
export function FitChart({ rows }: { rows: FitRow[] }) {
  const [box, width] = useWidth();
  const most = greatest(rows, (row) => Math.max(row.carried ?? 0, row.modelled ?? 0, row.before ?? 0), 1);
  const x = scaleLinear([0, most], [56, width - 24]).nice();
  const y = scaleLinear(x.domain(), [HEIGHT - 24, 8]);
  const dots = (value: (row: FitRow) => number | null) =>
    rows
      .map((row) => {
        const modelled = value(row);
        return modelled === null ? "" : `M${x(row.carried ?? 0).toFixed(1)},${y(modelled).toFixed(1)}h0`;
      })
      .join("");
  const kinds = [
    { mark: "unchanged", label: "Before the fit", path: dots((row) => row.before) },
    { mark: "best", label: "Modelled", path: dots((row) => (row.full ? null : row.modelled)) },
    { mark: "changed", label: "Often full", path: dots((row) => (row.full ? row.modelled : null)) },
  ].filter(({ path }) => path);
  return (
    <div ref={box}>
      <Legend entries={kinds.map(({ mark, label }) => [`dot ${mark}`, label])} />
      <svg class="chart" viewBox={`0 0 ${width} ${HEIGHT}`} role="img" aria-label="Modelled against carried passengers">
        <LeftAxis x={x} y={y} ticks={y.ticks(5)} format={whole} />
        <BottomAxis x={x} y={y} ticks={x.ticks(width / 110)} format={whole} />
        <path class="trace bound" d={`M${x(0)},${y(0)}L${x(most)},${y(most)}`} />
        {kinds.map(({ mark, path }) => (
          <path key={mark} class={`fit-dots ${mark}`} d={path} />
        ))}
      </svg>
    </div>
  );
}
