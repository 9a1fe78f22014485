import {
  endsTurn,
  type InterfaceOption,
  type ProductCard,
  parseServerMessage,
  type ServerMessage,
} from "@aislewire/protocol";
import type { Connection, Engine } from "../../../server/src/portable.js";
import type { Car } from "./raw-tables.js";

export const WEBSITE = "https://example.com/";

let sessions = 0;

/** One shopper's session with the real engine and agents. */
export class Driver {
  private readonly connection: Connection;
  private onFrame: (frame: ServerMessage) => void = () => {};

  constructor(engine: Engine) {
    this.connection = engine.open(
      { send: (text) => this.onFrame(parseServerMessage(text)), close: () => {} },
      {
        endpoint: "unified",
        sessionId: `driver-${++sessions}`,
        extended: false,
        websiteCode: null,
        since: null,
      },
      { address: "check", user: null },
    );
  }

  turn(request: object): Promise<ServerMessage[]> {
    const frames: ServerMessage[] = [];
    return new Promise((resolve, reject) => {
      this.onFrame = (frame) => {
        frames.push(frame);
        if (frame.type === "error") reject(new Error(`${JSON.stringify(request)}: ${frame.content}`));
        else if (endsTurn(frame, { handoff: false })) resolve(frames);
      };
      this.connection.receive(JSON.stringify({ website_code: WEBSITE, ...request }));
    });
  }

  /** Types a make and model, and picks their own car if asked. The platform's id, or null if the car was not offered. */
  async identify(
    make: string,
    model: string,
    car: Car,
    year: number,
  ): Promise<{ id: number | null; asked: boolean }> {
    let last = (await this.turn({ type: "resolve_platform", make, model })).at(-1);
    const asked = last?.type === "interface_clarification";
    if (last?.type === "interface_clarification") {
      const ids = last.options.filter((option) => describes(option, car, year)).map(({ id }) => id);
      const request = { ...last, type: "select_interfaces", selected_interface_ids: ids };
      last = (await this.turn(request)).at(-1);
    }
    return { id: last?.type === "platform_resolved" ? (last.platform_id ?? null) : null, asked };
  }

  /** Goes through a page's questions, with `pick` choosing among each one's answers. */
  async discover(page: string, pick: (count: number) => number): Promise<ServerMessage[]> {
    let frames = await this.turn({ type: "start", current_page: page });
    for (let last = frames.at(-1); last?.type === "question"; last = frames.at(-1)) {
      const { id, answers } = last.question;
      frames = await this.turn({
        type: "answer",
        question_id: id,
        answer_id: answers[pick(answers.length)]?.id,
      });
    }
    return frames;
  }

  close(): void {
    this.connection.closed();
  }
}

function describes({ label }: InterfaceOption, { model, variant }: Car, year: number): boolean {
  const [, name = "", from, to = from] = /^(.*), (\d{4})(?:–(\d{4}))?$/.exec(label) ?? [];
  const plain = (text: string): string => text.toLowerCase().replace(/\s/g, "");
  return plain(name) === plain(model + variant) && Number(from) <= year && year <= Number(to);
}

/** Every product that these frames put forward. */
export function offered(frames: readonly ServerMessage[]): ProductCard[] {
  return frames.flatMap((frame) => {
    if (frame.type === "fit_evaluation") return frame.alternative ?? [];
    if (frame.type !== "products" && frame.type !== "recommendations") return [];
    return "products" in frame ? frame.products : frame.content;
  });
}
