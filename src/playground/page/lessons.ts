import { readFileSync } from 'node:fs';
import { packageFile } from '../../operations/threads/built-file.js';
import { type Edit, edited } from '../sketch/edit.js';
import type { Lesson, Task } from '../sketch/sketch.js';

interface Plan extends Omit<Lesson, 'text' | 'task'> {
  readonly task?: Task;
  /** Where the lesson starts elsewhere than its example. */
  readonly edits?: readonly Edit[];
}

/** Each `id` is the name of a file in examples/. */
const LESSONS: readonly Plan[] = [
  {
    id: 'cell',
    title: 'Contention',
    hint:
      "Add stations, and watch collisions take the throughput down along Bianchi's Markov model. " +
      'Then widen the window W until the crowd does as well as a few.',
  },
  {
    id: 'hidden-terminal',
    title: 'Hidden terminal',
    hint:
      'West and east cannot sense each other, so their frames overlap at the receiver, as the timeline shows. ' +
      "Turn on RTS/CTS, or drag one into the other's circle.",
  },
  {
    id: 'anomaly',
    title: 'Performance anomaly',
    group: 'fast',
    hint:
      'Each station wins the medium equally often, so one slow station holds three fast ones down to its own throughput. ' +
      'Turn on gtft, with which they answer by making their frames as long as its own.',
    edits: [['stations.fast.agents', null]],
  },
  {
    id: 'cheater',
    title: 'Cheater and Tit-For-Tat',
    group: 'cheat',
    timelineS: 3,
    hint:
      'After 3 s one station takes a small window, the others answer in kind, and all end worse off. ' +
      'Change the window that it takes, or turn off gtft in the honest group to see what cheating would pay.',
    // The measured time starts when the others have answered.
    edits: [
      ['warmupS', 20],
      ['durationS', 30],
      ['replications', 8],
    ],
  },
  {
    id: 'police',
    title: 'Cheater and police',
    group: 'ap',
    hint:
      'After 2 s one station takes a small window, and the access point withholds its ACKs until it is back near its share. ' +
      "Find those frames among the timeline's channel errors, then turn off police and see what cheating would pay.",
    // The measured time starts when the cheater has paid for its head start.
    edits: [
      ['warmupS', 5],
      ['replications', 8],
    ],
  },
  {
    id: 'selfish',
    title: 'Algorithm 1',
    task: 'search',
    hint:
      'Selfish stations try windows together, and keep the one with the best throughput that they measure. ' +
      "Change their number, and see whether they still end near the model's best window.",
  },
];

/** The examples, without their opening comments, which speak of the command line. */
export const readLessons = (): Lesson[] =>
  LESSONS.map(({ task = 'run', edits = [], ...lesson }) => {
    const example = readFileSync(packageFile(`examples/${lesson.id}.yaml`), 'utf8');
    return { ...lesson, task, text: edited(example, edits).replace(/^(#.*\n)+/, '') };
  });
