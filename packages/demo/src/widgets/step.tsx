import { type ReactNode, useEffect, useRef } from "react";

/**
 * Holds what changes from step to step. A button that is pressed goes away with its step, so this
 * takes the focus from it: the keyboard stays in place, and a screen reader reads the next step.
 */
export function Step({ busy, children }: { busy: boolean; children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const focused = useRef<Element | null>(null);
  useEffect(() => {
    if (focused.current?.isConnected === false && document.activeElement === document.body) {
      box.current?.focus({ preventScroll: true });
    }
  });
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only watches the focus of the controls inside
    <div
      ref={box}
      className="step"
      tabIndex={-1}
      aria-live="polite"
      aria-busy={busy}
      onFocus={(event) => {
        focused.current = event.target;
      }}
    >
      {children}
    </div>
  );
}
