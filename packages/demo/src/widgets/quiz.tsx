import { type UseDiscoveryOptions, useDiscovery } from "@aislewire/react";
import { Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import { Outcome } from "./outcome.js";
import { QuizProgress } from "./progress.js";
import { Step } from "./step.js";

/** Recommendations for a category, or the fit check of a product: the server tells them apart. */
export function Quiz({ title, options }: { title: string; options?: UseDiscoveryOptions }): ReactNode {
  const quiz = useDiscovery(options);
  return (
    <section className="widget" aria-label={title}>
      <h2>
        <Sparkles /> {title}
      </h2>
      <Step busy={quiz.status === "loading"}>
        {quiz.status === "done" && <Outcome result={quiz.result} />}
        <QuizProgress quiz={quiz} />
      </Step>
    </section>
  );
}
