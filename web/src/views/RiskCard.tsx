import { Histogram } from "../charts/Histogram";
import { counted, loose, money, percent, shortMoney, wholePercent } from "../data/format";
import type { Risk } from "../data/summary";
import { Card, Tile } from "../ui/parts";

export function RiskCard({ risk, samples }: { risk: Risk; samples: number[] }) {
  const about = `The ${risk.of} on ${counted(risk.samples, "random draw")} of demand. Each market varies with a standard
    deviation of ${wholePercent(risk.spread)} and a correlation of ${loose(risk.correlation)}. The figures are estimates
    from these draws.`;
  return (
    <Card title="If demand turns out otherwise" about={about}>
      <dl class="tiles plain">
        <Tile label={`Mean ${risk.of}`} value={money(risk.mean)} figure="risk.mean">
          Standard error {money(risk.standard_error)}
        </Tile>
        <Tile label="1 draw in 20 is below" value={money(risk.p05)} figure="risk.p05" />
        <Tile label="1 draw in 20 is above" value={money(risk.p95)} figure="risk.p95" />
        <Tile
          label={risk.of === "gain" ? "Draws worse than today" : "Draws with a loss"}
          value={percent(risk.chance_of_loss)}
          figure="risk.chance_of_loss"
        />
      </dl>
      <Histogram label={`Draws by ${risk.of}`} values={samples} format={shortMoney} />
    </Card>
  );
}
