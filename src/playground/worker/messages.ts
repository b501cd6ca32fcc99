/** What the page and its worker say to each other. The worker does one job at a time. */
import type { Scenario } from '../../../models/scenario.js';
import type { Figure } from '../../report/chart/figure.js';
import type { Mark, Scene } from '../../trace/timeline/browser/data.js';
import type { Task } from '../sketch/sketch.js';

export interface Job {
  readonly scenario: Scenario;
  readonly task: Task;
  /** Where the timeline starts. With none, the worker chooses. */
  readonly fromNs: number | undefined;
  /** False if only that has changed. */
  readonly needsResult: boolean;
}

export type Request = Job | 'drop';

/** A class does not pass between threads, so markup goes as its text. */
export type Drawn = Omit<Figure, 'svg'> & { readonly svg: string };

export const drawnOf = ({ name, caption, svg }: Figure): Drawn => ({ name, caption, svg: svg.text });

export interface Headline {
  readonly label: string;
  readonly value: string;
  readonly detail: string;
}

/** Whether cheating pays, and the figures that say so. */
export interface Verdict {
  readonly answer: string;
  readonly figures: string;
}

/** A job's replies come in this order. Each job has an `end`, even one that was dropped. */
export type Reply =
  | { readonly kind: 'progress'; readonly share: number }
  | {
      readonly kind: 'result';
      readonly headlines: readonly Headline[];
      /** Where some station cheats. */
      readonly verdict: Verdict | undefined;
      readonly figures: readonly Drawn[];
      /** Markup: the tables and the notes. */
      readonly details: string;
      readonly notes: number;
      /** What the command prints with `--json`. */
      readonly json: Blob;
      /** The simulated time of the first replication. */
      readonly lengthS: number;
    }
  | {
      readonly kind: 'timeline';
      readonly scene: Scene;
      readonly marks: readonly Mark[];
      readonly figures: readonly Drawn[];
    }
  | { readonly kind: 'more'; readonly figures: readonly Drawn[] }
  | { readonly kind: 'end'; readonly failure?: string };
