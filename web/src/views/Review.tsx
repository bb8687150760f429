import type { Airline } from "../data/airline";
import { at } from "../data/lists";
import { called } from "../data/names";
import type { ReviewTopicData } from "../data/types";
import { Card, capitalised, Heading } from "../ui/parts";
import { Table } from "../ui/Table";
import { ReviewStrip, raisesQuestion, reviewWords } from "./FirstScreen";

const topics = (): Record<string, [item: string, about: string]> => ({
  stations: ["Station", `Airports that ${called.plan} opens or closes.`],
  markets: ["Market", "Markets that lose their last itinerary, or gain their first."],
  fleet_stations: ["Fleet", "A fleet that is new to a station may need equipment, spares and training there."],
  close_departures: ["Flights", "Two flights on one route that leave less than 30 minutes apart."],
  unequal_frequencies: ["Route", "Routes with more flights one way than back."],
  short_connections: ["Connection", "Connections on sale that are shorter than the airport's least connecting time."],
});

function Topic({ topic, compared }: { topic: ReviewTopicData; compared: boolean }) {
  const [gained, lost] = reviewWords(topic.key);
  const [item, about] = topics()[topic.key] ?? ["Item", ""];
  const rows = topic.name.map((name, id) => {
    const state = !topic.inPlan[id] ? lost : topic.today[id] ? `as ${called.today}` : gained;
    return { name, detail: at(topic.detail, id), state };
  });
  const rank = (state: string) => ["lost", "closed", gained, `as ${called.today}`, "gone"].indexOf(state);
  rows.sort((a, b) => rank(a.state) - rank(b.state));
  const look = (state: string) => (raisesQuestion(topic.key, state) ? "tag changed" : "tag");
  return (
    <Card title={topic.label} about={about}>
      <Table<(typeof rows)[number]>
        label={topic.label}
        rows={rows}
        pageSize={8}
        columns={[
          {
            label: item,
            value: (row) => row.name,
            show: (row) => (
              <>
                {row.name} {row.detail && <small class="under">{row.detail}</small>}
              </>
            ),
            wraps: true,
          },
          compared && {
            label: `In ${called.plan}`,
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
        What a schedule review will ask of {called.plan}. Its flaws are listed in full, and its stations, markets and
        fleets where they differ from {called.today}'s.
      </Heading>
      <ReviewStrip airline={airline} />
      <div class="pair">
        {data.review
          .filter((topic) => topic.name.length > 0)
          .map((topic) => (
            <Topic key={topic.key} {...{ topic, compared }} />
          ))}
      </div>
    </>
  );
}
