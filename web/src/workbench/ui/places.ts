// The workbench's addresses, as in `#flights?case=1f3a&scenario=draft`. The report's own code keeps the choices.
import { currentPlace, linkToView } from "../../ui/address";

export const START = "#start";

export const caseLink = (id: string): string => `#schedule?${new URLSearchParams({ case: id })}`;

/** The same view and choices, of another scenario. */
export function scenarioLink(id: string, view = currentPlace().view): string {
  const choices = new URLSearchParams(linkToView(view).replace(/^[^?]*/, ""));
  choices.set("scenario", id);
  return `#${view}?${choices}`;
}

export const goToView = (view: string): void => location.assign(linkToView(view));
