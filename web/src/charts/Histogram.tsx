import { scaleLinear } from "d3-scale";
import { whole } from "../data/format";
import { at, greatest, groupBy, least } from "../data/lists";
import { useWidth } from "../ui/hooks";
import { BottomAxis, LeftAxis, wholeTicks } from "./axes";

interface Props {
  label: string;
  values: number[];
  /** By default, round numbers about the values. */
  domain?: [number, number];
  format: (value: number) => string;
  paperShare?: number;
}

const HEIGHT = 190;
const BINS = 20;

function spanOf(values: number[]): [number, number] {
  const low = least(values, (value) => value, Infinity);
  const high = greatest(values, (value) => value, -Infinity);
  const margin = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(high) / 100 || 1;
  return [low - margin, high + margin];
}

export function Histogram({ label, values, domain, format, paperShare }: Props) {
  const [box, width] = useWidth(paperShare);
  const x = scaleLinear(domain ?? spanOf(values), [values.length < 8000 ? 40 : 52, width - 26]).nice(BINS);
  const edges = x.ticks(BINS);
  const step = at(edges, 1) - at(edges, 0);
  const binOf = (value: number) => Math.max(0, Math.min(edges.length - 2, Math.floor((value - at(edges, 0)) / step)));
  const bins = [...groupBy(values, binOf)].map(([bin, own]) => ({ from: at(edges, bin), count: own.length }));
  const y = scaleLinear([0, greatest(bins, (bin) => bin.count, 1)], [HEIGHT - 24, 8]).nice(4);
  return (
    <div ref={box}>
      <svg class="chart" viewBox={`0 0 ${width} ${HEIGHT}`} role="img" aria-label={label}>
        <LeftAxis x={x} y={y} ticks={wholeTicks(y, 4)} format={whole} />
        <BottomAxis x={x} y={y} ticks={x.ticks(width / 110)} format={format} />
        {bins.map(({ from, count }) => (
          <rect
            key={from}
            class={from + step / 2 < 0 ? "loss" : "gain"}
            x={x(from) + 1}
            y={y(count)}
            width={Math.max(1, x(from + step) - x(from) - 2)}
            height={y(0) - y(count)}
          >
            <title>{`${format(from)} to ${format(from + step)}: ${whole(count)}`}</title>
          </rect>
        ))}
      </svg>
    </div>
  );
}
