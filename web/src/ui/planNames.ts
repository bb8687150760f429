// The views speak of "the plan" and "today". A result of two named plans has those words replaced as they are drawn.
import { type ComponentChildren, Fragment, options } from "preact";
import type { PlanNames } from "../data/summary";

const WORDS =
  /\b(?:[Tt]his plan|[Tt]he plan|Plan)\b|\b(?:(on|from|than|beside|as|with) )?([Tt])oday('s schedule|'s)?(?![\w-])/g;

function renamed(text: string, { plan, today }: PlanNames): string {
  return text.replace(WORDS, (words, preposition?: string, initial?: string, ending?: string) => {
    if (!initial) return plan;
    if (today === "today") return words;
    const name = ending === "'s" ? `${today}'s` : today;
    if (preposition) return `${preposition} ${name}`;
    return ending || initial === "T" ? name : `in ${name}`;
  });
}

export function namePlans(names: PlanNames): void {
  const inText = (children: ComponentChildren): ComponentChildren => {
    if (Array.isArray(children)) return children.map(inText);
    return typeof children === "string" ? renamed(children, names) : children;
  };
  const earlier = options.vnode;
  options.vnode = (node) => {
    // A component's text is renamed where that draws it, so that no name is renamed in its turn.
    const draws = typeof node.type === "string" || node.type === Fragment;
    if (draws && node.props.children !== undefined) node.props.children = inText(node.props.children);
    earlier?.(node);
  };
}
