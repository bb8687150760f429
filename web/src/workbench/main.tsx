import { render } from "preact";
import { useKept } from "../ui/address";
import { ask } from "./data/server";
import type { Library } from "./data/wire";
import { caseLink, START } from "./ui/places";
import { OpenCase } from "./views/OpenCase";
import { Start } from "./views/Start";

function Workbench() {
  const [id] = useKept("case");
  return id ? <OpenCase key={id} id={id} /> : <Start />;
}

/** The address that the command prints leads to the case that the command named. */
async function begin(): Promise<void> {
  if (!location.hash) {
    const library = await ask<Library>("cases").catch(() => null);
    history.replaceState(null, "", library?.first ? caseLink(library.first) : START);
  }
  const root = document.getElementById("app");
  if (root) render(<Workbench />, root);
}

void begin();
