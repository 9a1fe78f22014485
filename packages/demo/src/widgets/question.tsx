import type { Question } from "@aislewire/client";
import type { ReactNode } from "react";

/** A question whose answers are buttons. */
export function QuestionForm({
  question,
  answer,
}: {
  question: Question;
  answer(id: number): void;
}): ReactNode {
  return (
    <fieldset className="question">
      <legend>{question.question}</legend>
      <div className="answers">
        {question.answers.map(({ id, answer: text, explanation, examples }) => (
          // The second click of a double click could land on the next question.
          <button key={id} type="button" onClick={(event) => event.detail < 2 && answer(id)}>
            <b>{text}</b>
            {(explanation ?? examples) && <small>{explanation ?? examples}</small>}
          </button>
        ))}
      </div>
    </fieldset>
  );
}
