import type { Airline } from "../data/airline";
import { at } from "../data/lists";
import type { ReviewTopicData } from "../data/types";
import { Card, capitalised, Heading } from "../ui/parts";
import { Table } from "../ui/Table";
import { ReviewStrip, reviewWords } from "./FirstScreen";

const ABOUT: Record<string, string> = {
  stations: "Airports that the plan opens or closes.",
  markets: "Markets that gain their first itinerary, or lose their last.",
  fleet_stations: "A fleet that is new to a station may need ground equipment, spares and training there.",
  close_departures: "Two flights that leave for the same airport less than 30 minutes apart.",
  unequal_frequencies: "Routes with more flights one way than back.",
  short_connections: "Connections on sale that leave less than the airport's least connecting time.",
};

function Topic({ topic, compared }: { topic: ReviewTopicData; compared: boolean }) {
  const [gained, lost] = reviewWords(topic.key);
  const rows = topic.name.map((name, id) => {
    const state = !topic.inPlan[id] ? lost : topic.today[id] ? "as today" : gained;
    return { name, detail: at(topic.detail, id), state };
  });
  const rank = (state: string) => ["lost", "closed", gained, "as today", "gone"].indexOf(state);
  rows.sort((a, b) => rank(a.state) - rank(b.state));
  const look = (state: string) => (state === "as today" || state === "gone" ? "tag" : "tag changed");
  return (
    <Card title={topic.label} about={ABOUT[topic.key]}>
      <Table<(typeof rows)[number]>
        label={topic.label}
        rows={rows}
        pageSize={8}
        empty={topic.isFlaw ? "There are none." : "None changes."}
        columns={[
          {
            label: "What",
            value: (row) => row.name,
            show: (row) => (
              <>
                {row.name} {row.detail && <small class="under">{row.detail}</small>}
              </>
            ),
            wraps: true,
          },
          compared && {
            label: "In the plan",
            value: (row) => row.state,
            show: (row) => <span class={look(row.state)}>{capitalised(row.state)}</span>,
          },
        ]}
      />
    </Card>
  );
}

export function Review({ airline }: { airline: Airline }) {
  const { data, compared } = airline;
  return (
    <>
      <Heading title="Review">
        What a schedule review will ask of the plan. None of it is in the contribution, and a rule can limit most of it.
      </Heading>
      <ReviewStrip airline={airline} />
      <div class="pair">
        {data.review
          .filter((topic) => compared || topic.isFlaw)
          .map((topic) => (
            <Topic key={topic.key} {...{ topic, compared }} />
          ))}
      </div>
    </>
  );
}
