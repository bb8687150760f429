import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  /** Changes with what is shown. */
  subject: string;
  onClose: () => void;
  children: ComponentChildren;
}

/** A modal panel at the side. The browser's dialog holds the focus, gives it back, and closes on Escape. */
export function Drawer({ subject, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const close = () => dialog.current?.close();
  useLayoutEffect(() => {
    if (dialog.current?.open === false) dialog.current.showModal();
    button.current?.focus();
    dialog.current?.scrollTo(0, 0);
  }, [subject]);
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the click is on the backdrop, and Escape does the same
    <dialog
      ref={dialog}
      class="drawer"
      aria-label={subject}
      onClose={onClose}
      onClick={(event) => event.target === dialog.current && close()}
    >
      <div class="detail">
        <button ref={button} type="button" class="close" onClick={close}>
          Close
        </button>
        {children}
      </div>
    </dialog>
  );
}
