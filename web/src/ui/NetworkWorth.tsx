import type { NetworkValue } from "../data/flights";
import { money } from "../data/format";
import type { Column } from "./columns";
import { Estimate } from "./parts";

export const worthText = ({ value, exact }: NetworkValue): string => (exact ? money(value) : `≈ ${money(value)}`);

export const networkValueColumn = <Row,>(of: (row: Row) => NetworkValue | null): Column<Row> => ({
  label: "Network value",
  numeric: true,
  value: (row) => of(row)?.value ?? null,
  show: (row) => {
    const found = of(row);
    return found && (found.exact ? money(found.value) : <Estimate>{money(found.value)}</Estimate>);
  },
});
