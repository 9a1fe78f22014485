import type { DiscoveryMessage, FirstAnswer, GivenAnswers, ResumedFrame } from "@aislewire/protocol";
import type { Page } from "../../catalog/pages.js";
import { say } from "../../phrases/index.js";
import type { AgentContext } from "../agent.js";
import { compatibility } from "../platform/compatibility.js";
import type { PlatformState } from "../platform/state.js";
import { namedChoices, validPrefix } from "./given-answers.js";
import { questionFrame } from "./question-frame.js";
import { resultFrames } from "./results/result-frames.js";
import { type DiscoveryState, remember, type Step, type Subject, stepsOf } from "./state.js";
import { type Choice, type QuestionTree, toStep } from "./tree.js";
import { type Trees, treesOf } from "./trees.js";

type Frames = Generator<DiscoveryMessage, void>;

/** How many of a product's other trees a `resume` tries, each of which may have to be derived first. */
const TRIED_TREES = 4;

/** One turn of a discovery on one page. Both agents are this: they differ only in their result. */
export class Quiz {
  private readonly trees: Trees;
  private readonly state: DiscoveryState;
  private readonly platform: PlatformState | undefined;
  private readonly own: QuestionTree | null;
  private readonly subject: Subject;

  constructor(
    private readonly context: AgentContext,
    private readonly page: Page,
  ) {
    this.trees = treesOf(context.website);
    context.state.discovery ??= { answers: [] };
    this.state = context.state.discovery;
    this.platform = context.state.platform;
    this.own = this.trees.forPage(page);
    this.subject =
      page.kind === "product"
        ? { sku: page.variantSku ?? page.product.sku }
        : { categoryId: page.category.id };
  }

  *start(first: FirstAnswer | null | undefined): Frames {
    if (first && this.own) {
      const path = this.own.restore([[first.question_id, first.answer_id]]);
      yield* this.advance(this.own, path);
      return;
    }
    const { tree, path } = this.recall();
    if (!tree) {
      yield* this.withoutQuestions();
      return;
    }
    if (path.length > 0 && !this.nothingFits && tree.next(path, this.platform)) {
      const lost = stepsOf(this.state, tree.key).slice(path.length);
      const message = say(this.context.website.phrases, "resuming");
      yield {
        ...this.resumed(
          path,
          lost.map(([question]) => String(question)),
        ),
        message,
      };
    }
    // Merely opening a page must not hide the answers that were given on a related one.
    yield* this.advance(tree, path, path.length > 0);
  }

  *resume(given: GivenAnswers): Frames {
    const keys = Object.keys(given);
    let best: { tree: QuestionTree; path: Choice[] } | undefined;
    const candidates = keys.length > 0 ? this.candidates().slice(0, TRIED_TREES) : [];
    for (const tree of candidates) {
      const path = validPrefix(tree, given, stepsOf(this.state, tree.key), this.platform);
      if (path.length > (best?.path.length ?? 0)) best = { tree, path };
      if (path.length === keys.length) break;
    }
    const { tree = this.own, path = [] } = best ?? {};
    if (!tree) {
      yield* this.withoutQuestions();
      return;
    }
    const kept = new Set(path.map(({ question }) => String(question.id)));
    yield this.resumed(
      path,
      keys.filter((key) => !kept.has(key)),
    );
    yield* this.advance(tree, path);
  }

  /** Takes an answer that was offered. If a reload has since removed it, asks again from where the answers hold. */
  *answer(treeKey: string, step: Step): Frames {
    const tree = this.candidates().find(({ key }) => key === treeKey) ?? this.own;
    if (!tree) {
      yield* this.withoutQuestions();
      return;
    }
    const steps = [...stepsOf(this.state, treeKey), step];
    const path = tree.restore(steps);
    const lost = steps.slice(path.length).map(([question]) => String(question));
    if (lost.length > 0) yield this.resumed(path, lost);
    yield* this.advance(tree, path);
  }

  /** Gives the result now, from the given answers or else the session's. */
  *finish(given: GivenAnswers | null | undefined, result: Page["kind"]): Frames {
    const { tree, path: recalled } = this.recall();
    let path = recalled;
    let isStale = false;
    if (!tree && result === "category") {
      yield* this.withoutQuestions();
      return;
    }
    // A fit check of some other product, as on a listing's card, leaves the session's discovery as it is.
    const active = this.state.active?.subject;
    const activeProduct =
      active && "sku" in active && this.trees.selector.index.catalog.productBySku(active.sku);
    const isAside = this.page.kind === "product" && this.page.product !== activeProduct;
    if (given && Object.keys(given).length > 0) {
      const choices = namedChoices([...(tree ? [tree] : []), ...this.candidates()], given);
      isStale = choices.length < Object.keys(given).length;
      // JSON objects sort numeric keys, and the order of asking breaks ties of importance.
      const inOrder = tree ? validPrefix(tree, given, stepsOf(this.state, tree.key), this.platform) : [];
      if (tree && inOrder.length > 0 && !isAside) remember(this.state, tree.key, inOrder.map(toStep));
      const placed = new Set(inOrder.map(({ question }) => question.id));
      path = [...inOrder, ...choices.filter(({ question }) => !placed.has(question.id))];
    }
    if (!isAside) this.rest();
    yield* this.result(tree, path, result, isStale);
  }

  /** The page's trees: first those that the session has answered, latest first, then its own, then the rest. */
  private candidates(): QuestionTree[] {
    const related = this.page.kind === "product" ? this.trees.around(this.page.product) : [];
    const all = this.own ? [this.own, ...related] : related;
    const answered = this.state.answers.flatMap(({ tree }) => all.find(({ key }) => key === tree) ?? []);
    const unique = new Map([...answered, ...all].map((tree) => [tree.key, tree]));
    return [...unique.values()];
  }

  /** The session's answers for this page: those of its own tree, unless a related tree was finished later. */
  private recall(): { tree: QuestionTree | null; path: Choice[] } {
    for (const tree of this.candidates()) {
      const path = tree.restore(stepsOf(this.state, tree.key));
      if (tree.key === this.own?.key || (path.length > 0 && !tree.next(path, this.platform)))
        return { tree, path };
    }
    return { tree: null, path: [] };
  }

  private *advance(tree: QuestionTree, path: Choice[], record = true): Frames {
    if (record || stepsOf(this.state, tree.key).length > 0) remember(this.state, tree.key, path.map(toStep));
    const frame = this.nothingFits ? null : questionFrame(tree, path, this.page, this.platform);
    if (!frame) {
      this.rest();
      yield* this.result(tree, path, this.page.kind);
      return;
    }
    const waiting = {
      tree: tree.key,
      question: frame.question.id,
      offered: frame.question.answers.map(({ id }) => id),
    };
    this.state.active = { subject: this.subject, waiting };
    yield frame;
  }

  /** No question waits any more, but a later request that names no page still means this one. */
  private rest(): void {
    this.state.active = { subject: this.subject };
  }

  private result(
    tree: QuestionTree | null,
    path: readonly Choice[],
    kind: Page["kind"],
    isStale = false,
  ): Frames {
    const { website } = this.context;
    return resultFrames(website, { page: this.page, platform: this.platform, tree, path, kind, isStale });
  }

  /** Whether the platform rules out a whole category, so that no answer could help. */
  private get nothingFits(): boolean {
    const { page, platform } = this;
    const { selector } = this.trees;
    if (!platform || page.kind !== "category") return false;
    return selector.usableWith(platform, selector.inCategories([page.category.id])).isEmpty;
  }

  /** Whether the platform says something of the page's product, or of one in its category. */
  private get platformDecides(): boolean {
    const { page, platform } = this;
    if (!platform) return false;
    const products =
      page.kind === "product"
        ? [page.product]
        : this.trees.selector.index.catalog.productsIn(page.category.id);
    return products.some((product) => compatibility(product, platform) !== null);
  }

  /** With nothing to ask, only the shopper's platform can carry a verdict. */
  private *withoutQuestions(): Frames {
    this.rest();
    if (this.platformDecides) yield* this.result(null, [], this.page.kind);
    else yield this.noProductType();
  }

  private noProductType(): DiscoveryMessage {
    const phrase = this.page.kind === "product" ? "noProductTypeForProduct" : "noProductType";
    return { type: "status", status: "no_product_type", message: say(this.context.website.phrases, phrase) };
  }

  private resumed(path: readonly Choice[], invalidated: string[]): ResumedFrame {
    const hasLoss = invalidated.length > 0;
    return {
      type: "resumed",
      answered_count: path.length,
      message: null,
      session_id: this.context.sessionId,
      invalidated_questions: hasLoss ? invalidated : null,
      reason: hasLoss ? say(this.context.website.phrases, "answersInvalidated") : null,
      answered_intents: Object.fromEntries(
        path.map(({ question, answer }) => [
          question.id,
          { answer_id: answer.id, answer_text: answer.answer },
        ]),
      ),
    };
  }
}
