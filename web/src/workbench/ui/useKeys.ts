import { useLayoutEffect, useRef } from "preact/hooks";

/** By `KeyboardEvent.key` in lower case, after `ctrl+` or `ctrl+shift+`. Command counts as Ctrl. */
export type Keys = Record<string, (() => unknown) | false>;

/** Keys that work anywhere on the page, except while something is being typed or a dialog is open. */
export function useKeys(keys: Keys, busy = false): void {
  const latest = useRef({ keys, busy });
  latest.current = { keys, busy };
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      const typing = (event.target as HTMLElement).closest("input:not([type=checkbox]), textarea, select, dialog");
      if (typing || event.altKey || event.defaultPrevented) return;
      const prefix = event.ctrlKey || event.metaKey ? (event.shiftKey ? "ctrl+shift+" : "ctrl+") : "";
      const action = latest.current.keys[prefix + event.key.toLowerCase()];
      if (!action) return;
      event.preventDefault();
      // A key that is held down must not run ahead of the answers.
      if (!event.repeat || !latest.current.busy) action();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}

export const focus = (selector: string): void => {
  const element = document.querySelector<HTMLElement>(selector);
  element?.focus();
  if (element instanceof HTMLInputElement) element.select();
};
