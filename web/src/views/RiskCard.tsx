import { Histogram } from "../charts/Histogram";
import type { Airline } from "../data/airline";
import { counted, loose, money, percent, shortMoney, wholePercent } from "../data/format";
import type { Risk } from "../data/summary";
import { Card, Tile } from "../ui/parts";

function RiskTiles({ risk }: { risk: Risk }) {
  return (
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
  );
}

/** Today's schedule gains nothing on itself, so for it the card shows the contribution. */
export function RiskCard({ airline: { data, compared }, risk }: { airline: Airline; risk: Risk }) {
  const shown = compared ? risk.of : "contribution";
  const about = `Estimates of the ${shown}, from ${counted(risk.samples, "random draw")} of demand. Each market varies
    with a standard deviation of ${wholePercent(risk.spread)} and a correlation of ${loose(risk.correlation)}.`;
  return (
    <Card title="If demand turns out otherwise" about={about}>
      {shown === risk.of && <RiskTiles risk={risk} />}
      <Histogram label={`Draws by ${shown}`} values={data.draws[shown]} format={shortMoney} />
    </Card>
  );
}
