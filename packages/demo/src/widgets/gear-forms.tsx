import type { InterfaceClarificationFrame } from "@aislewire/client";
import type { FormEvent, ReactNode } from "react";

export interface Gear {
  make: string;
  model: string;
}

function submitted(event: FormEvent<HTMLFormElement>): FormData {
  event.preventDefault();
  return new FormData(event.currentTarget);
}

export function GearForm({ examples, check }: { examples: Gear[]; check(gear: Gear): void }): ReactNode {
  const submit = (data: FormData): void =>
    check({ make: `${data.get("make")}`, model: `${data.get("model")}` });
  return (
    <>
      <form className="gear-form" onSubmit={(event) => submit(submitted(event))}>
        <label>
          Make <input name="make" required maxLength={255} autoComplete="off" />
        </label>
        <label>
          Model <input name="model" required maxLength={255} autoComplete="off" />
        </label>
        <button type="submit" className="button">
          Check
        </button>
      </form>
      <ul className="chips" aria-label="Gear to try">
        {examples.map((gear) => (
          <li key={`${gear.make} ${gear.model}`}>
            <button type="button" className="chip" onClick={() => check(gear)}>
              {gear.make} {gear.model}
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

interface ClarificationProps {
  frame: InterfaceClarificationFrame;
  select(ids: number[]): void;
}

export function ClarificationForm({ frame, select }: ClarificationProps): ReactNode {
  return (
    <form onSubmit={(event) => select(submitted(event).getAll("interface").map(Number))}>
      <fieldset className="question">
        <legend>{frame.question}</legend>
        <div className="answers">
          {frame.options.map(({ id, label, description }) => (
            <label key={id}>
              <input type="checkbox" name="interface" value={id} />
              <b>{label}</b>
              {description && <small>{description}</small>}
            </label>
          ))}
        </div>
      </fieldset>
      <button type="submit" className="button">
        Continue
      </button>
    </form>
  );
}
