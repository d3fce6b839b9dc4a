import { useEffect, useRef, useState } from 'preact/hooks';

/**
 * The worker's answer to a question that keeps changing, as during a drag. One question is under way at a time, and
 * only the newest of those that came up meanwhile is asked next. A `null` question is not asked.
 */
export function useAnswer<Question, Answer>(
  question: Question | null,
  ask: (question: Question) => Promise<Answer>,
): Answer | null {
  const [answer, setAnswer] = useState<Answer | null>(null);
  const line = useRef({ busy: false, newest: question });
  useEffect(() => {
    const state = line.current;
    state.newest = question;
    if (state.busy) return;
    const work = async (): Promise<void> => {
      state.busy = true;
      try {
        for (let asked: Question | null = null; state.newest !== null && asked !== state.newest; ) {
          asked = state.newest;
          setAnswer(await ask(asked));
        }
      } finally {
        state.busy = false;
      }
    };
    work();
  }, [question]);
  return answer;
}
