import { hasProgress, ProgressChart } from "../charts/ProgressChart";
import type { Airline } from "../data/airline";
import { counted, loose, money, moneyChange, whole } from "../data/format";
import { called } from "../data/names";
import type { Iteration } from "../data/types";
import { MODELS, STOPS } from "../data/words";
import { figure, minor } from "../ui/columns";
import { Card, Heading, Tile } from "../ui/parts";
import { Table } from "../ui/Table";
import { Assumptions, FleetAssumptions } from "./Assumptions";

function Rounds({ iterations }: { iterations: Iteration[] }) {
  return (
    <Card
      title="Rounds of revision"
      about="Each round solves the model, judges its plan, and revises the worst estimates. The best judged plan is kept."
    >
      <Table<Iteration & { round: number }>
        label="Rounds"
        rows={iterations.map((pass, index) => ({ ...pass, round: index + 1 }))}
        columns={[
          { label: "Round", value: (pass) => pass.round },
          figure("Model's objective", (pass) => pass.modelObjective, money),
          figure("Judged", (pass) => pass.contribution, money),
          minor(figure("Flights", (pass) => pass.flightsFlown, whole)),
          figure("Flights changed", (pass) => pass.flightsChanged, whole),
          minor(figure("Itineraries revised", (pass) => pass.itinerariesRevised, whole)),
          minor(figure("Seconds", (pass) => pass.seconds, loose)),
        ]}
      />
    </Card>
  );
}

function Search({ airline: { atMean, data } }: { airline: Airline }) {
  const { summary } = atMean();
  const { today, expected } = summary;
  const samples = expected?.search?.samples;
  const comparable = today?.flyable && summary.model === "direct" && !samples;
  const { model_objective: objective, revenue_discrepancy: discrepancy, bound, generation } = summary;
  const about = `The ${MODELS[summary.model].title} model ${MODELS[summary.model].about}. ${STOPS[summary.stop]} after
    ${loose(summary.seconds)} s.${samples ? ` The plan is made for ${samples} samples of demand, and the curve is its objective on those.` : ""}`;
  return (
    <Card title="The search" about={about}>
      <dl class="tiles plain">
        {objective !== null && (
          <Tile
            label={`The model's objective${expected ? " at mean demand" : ""}`}
            value={money(objective)}
            figure="model_objective"
          />
        )}
        {discrepancy !== null && summary.model !== "direct" && (
          <Tile label="Revenue discrepancy" value={moneyChange(discrepancy)} figure="revenue_discrepancy">
            The objective less the judged contribution
          </Tile>
        )}
        <Tile
          label={`Proven bound${expected ? " at mean demand" : ""}`}
          value={bound === null ? "None" : money(bound)}
        />
        {generation && (
          <Tile label="Generation" value={counted(generation.rounds, "round")}>
            {counted(generation.rows, "row")}, {counted(generation.columns, "column")},{" "}
            {counted(generation.nonzeros, "nonzero")}
          </Tile>
        )}
      </dl>
      {hasProgress(data.run) && (
        <ProgressChart
          run={data.run}
          seconds={summary.seconds}
          today={comparable ? today.contribution - today.penalties : null}
        />
      )}
    </Card>
  );
}

export function Method({ airline }: { airline: Airline }) {
  const solved = airline.summary.status !== "evaluated";
  const { iterations } = airline.data.run;
  return (
    <>
      <Heading title="Method">
        {solved ? "How the plan was found, and" : `${called.ThePlan} was given and scored, with no search. This is`}{" "}
        what its figures rest on.
      </Heading>
      {solved && <Search airline={airline} />}
      {iterations.length > 0 && <Rounds iterations={iterations} />}
      <Assumptions airline={airline} />
      <FleetAssumptions airline={airline} />
    </>
  );
}
