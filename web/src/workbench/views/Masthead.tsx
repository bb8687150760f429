import type { ComponentChildren } from "preact";
import { START } from "../ui/places";

export function Masthead({ children }: { children?: ComponentChildren }) {
  return (
    <header class="masthead bar-top">
      <a class="brand" href={START} title="All cases">
        Skyloom
      </a>
      {children}
    </header>
  );
}
