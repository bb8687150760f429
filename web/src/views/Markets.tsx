import type { Airline } from "../data/airline";
import { datedTerms, money, moneyChange, signed, whole, wholePercent } from "../data/format";
import { at } from "../data/lists";
import type { MarketSeries } from "../data/passengers";
import { figure, minor } from "../ui/columns";
import { linkTo } from "../ui/hooks";
import { Card, Heading } from "../ui/parts";
import { Table } from "../ui/Table";

export function Markets({ airline: { passengers, compared, weekly } }: { airline: Airline }) {
  const { markets, series } = passengers();
  const first = ({ days }: MarketSeries) => at(days, 0);
  return (
    <>
      <Heading title="Markets">
        Choose a market to see its itineraries{compared && " before and after"}. Demand is for this schedule, and the
        share is the airline's with every flight flown.{weekly && " A row has the sums of the market's days."}
      </Heading>
      <Card>
        <Table<MarketSeries>
          label="Markets"
          search="Market"
          rows={[...series.values()]}
          order="Revenue"
          columns={[
            {
              label: "Market",
              value: (market) => first(market).name,
              terms: ({ days }) => days.map(({ name, day }) => datedTerms(name, day)).join(" "),
              show: (market) => <a href={linkTo("market", first(market).id)}>{first(market).name}</a>,
            },
            markets.some((market) => market.share !== null) &&
              minor(figure("Share", (market) => first(market).share, wholePercent)),
            minor(figure("Demand", (market) => market.plan.demand, whole)),
            minor(figure("Spilled", (market) => market.plan.spilled, whole)),
            minor(figure("Recaptured", (market) => market.plan.recaptured, whole)),
            figure("Carried", (market) => market.plan.carried, whole),
            compared &&
              minor(figure("Change in carried", ({ plan, today }) => plan.carried - today.carried, signed(whole))),
            figure("Revenue", (market) => market.plan.revenue, money),
            compared && figure("Change in revenue", ({ plan, today }) => plan.revenue - today.revenue, moneyChange),
          ]}
        />
      </Card>
    </>
  );
}
