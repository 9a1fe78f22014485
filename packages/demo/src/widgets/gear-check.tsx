import { usePlatformResolution } from "@aislewire/react";
import { Wrench } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { ClarificationForm, type Gear, GearForm } from "./gear-forms.js";
import { Outcome } from "./outcome.js";
import { QuizProgress } from "./progress.js";
import { Step } from "./step.js";

/** Finds the shopper's equipment, then hands off to the product's fit check. */
export function GearCheck({ sku, examples }: { sku: string; examples: Gear[] }): ReactNode {
  const gear = usePlatformResolution({ key: sku });
  const result = gear.status === "done" ? gear.result : null;
  const asking = gear.status === "idle" || gear.status === "error" || result?.status === "not_found";

  // The shopper may have named other gear on another page since this verdict.
  const outdated = result?.status === "evaluated" && result.platform.platformId !== gear.platform?.platformId;
  useEffect(() => {
    if (outdated) gear.reset();
  }, [outdated, gear.reset]);

  return (
    <section className="widget" aria-label="Does it fit my gear?">
      <h2>
        <Wrench /> Does it fit my gear?
      </h2>
      <Step busy={gear.status === "loading"}>
        {gear.platform && (
          <p className="actions">
            <span>
              Your gear: <b>{`${gear.platform.make} ${gear.platform.model}`}</b>
            </span>
            <button type="button" className="link end" onClick={gear.clear}>
              Forget it
            </button>
          </p>
        )}
        {result?.status === "not_found" && <p className="note">We could not identify that make and model.</p>}
        {asking && <GearForm examples={examples} check={(it) => gear.resolve({ ...it, handoff: { sku } })} />}
        {gear.status === "clarifying" && (
          <ClarificationForm frame={gear.clarification} select={gear.selectInterfaces} />
        )}
        {result?.status === "evaluated" && <Outcome result={result.outcome} />}
        <QuizProgress quiz={gear} />
        {gear.status === "clarifying" && (
          <button type="button" className="link end" onClick={gear.reset}>
            Check other gear
          </button>
        )}
      </Step>
    </section>
  );
}
