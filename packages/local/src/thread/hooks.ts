import type { LinearConstraint, Progress, Result, Solution, Values } from '@tightbound/schema';
import type { AboutIncumbent, Crew, SolveHooks } from '@tightbound/solver';
import { decodeJson, encodeJson, encodeSolution } from '../json-bytes.ts';
import { listedValues } from '../listed-values.ts';
import { clockMs, type Requests, SAVING, STOP_ASKED, type Task, type Update } from '../protocol.ts';
import { ask } from './ask.ts';
import type { Sender } from './sender.ts';

export function elapsedSeconds(task: Task): number {
  return (clockMs() - task.began) / 1000;
}

/** With the nodes and the time of earlier attempts. */
export function overall<Figures extends Progress>(task: Task, figures: Figures): Figures {
  const { progress, seconds } = task.earlier;
  return { ...figures, nodes: figures.nodes + (progress?.nodes ?? 0), seconds: seconds + elapsedSeconds(task) };
}

export function incumbentUpdate(
  progress: Progress,
  values: Values,
  violations: Result['violations'],
  { objective = progress.objective, objectiveValues, relaxation }: AboutIncumbent = {},
): Update {
  const about = objectiveValues || relaxation ? encodeJson({ objectiveValues, relaxation }) : undefined;
  return { type: 'incumbent', progress, violations, solution: encodeSolution(objective, values), about };
}

function requestsOf({ requests, encoded }: Task): Requests {
  const decoded = Object.entries(encoded).flatMap(([name, json]) => (json ? [[name, decodeJson(json)]] : []));
  return { ...requests, ...Object.fromEntries(decoded) };
}

/** Each of the solver's hooks, and the message or flag that it stands for. */
export function hooksFor(task: Task, sender: Sender, crew: Crew & { tick(): void }): SolveHooks {
  function sendCheckpoint(json: Uint8Array): void {
    sender.send({ type: 'part', name: 'checkpoint', json });
    Atomics.store(task.flags, SAVING, 0);
  }
  return {
    ...requestsOf(task),
    crew,
    nameValues: listedValues,
    modelJson: task.model instanceof Uint8Array ? task.model : undefined,
    start: task.start && decodeJson<Solution>(task.start).values,
    knownBound: task.earlier.progress?.bound ?? undefined,
    knownPass: task.earlier.progress?.pass,
    onModel({ problemClass, convex, maximize }) {
      // A pass's last solution and its interim result must not arrive after the next pass has begun.
      sender.flush();
      sender.send({ type: 'model', facts: { problemClass, convex, maximize } });
    },
    onIncumbent(figures, values, violations, about) {
      const progress = overall(task, figures);
      sender.offer('incumbent', () => incumbentUpdate(progress, values, violations, about));
    },
    onProgress: (progress) => sender.send({ type: 'progress', progress: overall(task, progress) }),
    onLog: (message) => sender.send({ type: 'log', message }),
    onInterim: (result) => sender.offer('part', () => ({ type: 'part', name: 'interim', json: encodeJson(result) })),
    onSaving: () => Atomics.store(task.flags, SAVING, 1),
    onCheckpoint: task.savesCheckpoints ? sendCheckpoint : undefined,
    onBasis: task.stored ? (basis) => sender.send({ type: 'part', name: 'basis', json: encodeJson(basis) }) : undefined,
    onCandidate({ objective, values }, secondsLeft) {
      sender.flush();
      const reply = ask(task, { type: 'candidate', solution: encodeSolution(objective, values) }, secondsLeft);
      return reply && decodeJson<LinearConstraint[]>(reply);
    },
    shouldStop() {
      sender.catchUp();
      crew.tick();
      return Atomics.load(task.flags, STOP_ASKED) !== 0;
    },
  };
}
