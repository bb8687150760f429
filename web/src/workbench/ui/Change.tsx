import { moneyChange } from "../../data/format";

/** A change in money, coloured by its sign. `figure` names it for tests and scripts. */
export function Change({ value, figure }: { value: number; figure?: string }) {
  const text = moneyChange(value);
  return (
    <span class={text.startsWith("+") ? "up" : text.startsWith("−") ? "down" : undefined} data-figure={figure}>
      {text}
    </span>
  );
}
