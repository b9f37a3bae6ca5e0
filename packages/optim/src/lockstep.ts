import { requireCount } from "./contract.ts";

/** Work that yields lists of questions, and is resumed with an answer to each. */
export type Dialogue<Question, Answer, Outcome> = Generator<Question[], Outcome, Answer[]>;

/**
 * Advances up to `width` dialogues side by side, so that their questions make one batch. Each sees
 * only its own answers, so its outcome depends neither on the others nor on the width.
 */
export function* lockstep<Question, Answer, Outcome>(
  dialogues: Iterable<Dialogue<Question, Answer, Outcome>>,
  width = Number.MAX_SAFE_INTEGER,
): Dialogue<Question, Answer, Outcome[]> {
  requireCount("width", width, 1);
  interface Member {
    readonly dialogue: Dialogue<Question, Answer, Outcome>;
    readonly index: number;
    asked: Question[];
  }
  const outcomes: Outcome[] = [];
  const waiting = dialogues[Symbol.iterator]();
  const goesOn = (member: Member, answers: Answer[]): boolean => {
    const step = member.dialogue.next(answers);
    if (step.done) outcomes[member.index] = step.value;
    else member.asked = step.value;
    return !step.done;
  };
  for (let active: Member[] = [], begun = 0; ; ) {
    while (active.length < width) {
      const next = waiting.next();
      if (next.done) break;
      const member: Member = { dialogue: next.value, index: begun++, asked: [] };
      if (goesOn(member, [])) active.push(member);
    }
    if (active.length === 0) return outcomes;
    const questions: Question[] = [];
    for (const { asked } of active) questions.push(...asked);
    const answers = yield questions;
    let taken = 0;
    active = active.filter((member) => {
      const from = taken;
      taken += member.asked.length;
      return goesOn(member, answers.slice(from, taken));
    });
  }
}
