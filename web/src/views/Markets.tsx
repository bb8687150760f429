import type { Airline } from "../data/airline";
import { money, moneyChange, signed, whole, wholePercent } from "../data/format";
import type { Market } from "../data/passengers";
import { figure, minor } from "../ui/columns";
import { MarketLink } from "../ui/links";
import { Card, Heading } from "../ui/parts";
import { Table } from "../ui/Table";

export function Markets({ airline: { passengers, compared } }: { airline: Airline }) {
  const { markets } = passengers();
  return (
    <>
      <Heading title="Markets">
        Choose a market to see its itineraries{compared && " before and after"}. Demand is for this schedule, and the
        share is the airline's with every flight flown.
      </Heading>
      <Card>
        <Table<Market>
          label="Markets"
          search="Market"
          rows={markets}
          order="Revenue"
          columns={[
            { label: "Market", value: (market) => market.name, show: (market) => <MarketLink market={market} /> },
            markets.some((market) => market.share !== null) &&
              minor(figure("Share", (market) => market.share, wholePercent)),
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
