import type { UseDiscovery, UsePlatformResolution } from "@aislewire/react";
import { ArrowLeft, RotateCcw } from "lucide-react";
import type { ReactNode } from "react";
import { QuestionForm } from "./question.js";

/** All of a quiz but its result. A discovery and a platform's handoff have the same fields for it. */
export function QuizProgress({ quiz }: { quiz: UseDiscovery | UsePlatformResolution }): ReactNode {
  const { status, answers, invalidated } = quiz;
  return (
    <>
      {invalidated.length > 0 && (
        <p className="note">The questions have changed, so please answer this one again.</p>
      )}
      {status === "question" && (
        <>
          <p className="progress">
            <span>
              Question {quiz.questionNumber}
              {quiz.isLast ? ", the last" : quiz.maxQuestions && ` of up to ${quiz.maxQuestions}`}
            </span>
            <progress
              aria-hidden="true"
              value={quiz.questionNumber}
              max={quiz.isLast ? quiz.questionNumber : (quiz.maxQuestions ?? quiz.questionNumber + 1)}
            />
          </p>
          <QuestionForm key={quiz.question.id} question={quiz.question} answer={quiz.answer} />
        </>
      )}
      {status === "loading" && <p className="working">One moment…</p>}
      {status === "error" && <p className="note">{quiz.error.message}</p>}
      {status !== "loading" && (
        <div className="actions">
          {(status === "error" || status === "cancelled") && (
            <button type="button" className="button" onClick={quiz.retry}>
              Try again
            </button>
          )}
          {answers.length > 0 && (
            <>
              <button type="button" className="link" onClick={quiz.back}>
                <ArrowLeft /> Back
              </button>
              <button type="button" className="link" onClick={quiz.restart}>
                <RotateCcw /> Start over
              </button>
              <p className="muted given">
                {answers.flatMap(({ answerText }) => answerText ?? []).join(" · ")}
              </p>
            </>
          )}
          {status === "question" && (
            <button type="button" className="link end" onClick={quiz.finish}>
              Skip to the result
            </button>
          )}
        </div>
      )}
    </>
  );
}
