import { basename } from 'node:path';
import type { Scenario } from '../../../models/scenario.js';
import { printable } from '../../input/values.js';
import type { Output } from '../files/output.js';
import type { Coverage } from '../figures/coverage.js';
import { reachNotes } from '../format/describe.js';
import { asRecorded } from '../format/edition.js';
import type { Span } from '../format/format.js';
import type { TraceReader } from '../read/reader.js';
import type { Checker } from '../rules/checker.js';
import { Marker } from './marker.js';
import { networkSection } from './network.js';
import { Page } from './page.js';

/** Writes the timeline page as its marker gets the events. */
export class Timeline {
  readonly marker: Marker;
  private readonly page = new Page();
  private readonly scenario: Scenario;

  constructor(
    private readonly output: Output,
    { name, header }: TraceReader,
    checker: Checker,
    span: Span,
    stations: ReadonlySet<string>,
  ) {
    const { mac, seed } = (this.scenario = asRecorded(header));
    const summary = `The first replication of a ${header.task} on ${checker.cell.phy.base}, ${mac.timing} timing, seed ${seed}.`;
    output.write(
      this.page.head(
        `Timeline of ${basename(name)}`,
        printable([summary, ...reachNotes(this.scenario)].join(' ')),
      ),
    );
    const fromNs = Math.max(span.fromNs, header.span.fromNs);
    let marks = 0;
    this.marker = new Marker(
      checker,
      { ...span, fromNs },
      stations,
      (mark) => output.write(this.page.mark(mark, marks++ === 0)),
      header.scenario.radio,
    );
  }

  /** Ends the page at the end of what was read, and gives its own warnings. */
  async finish(coverage: Coverage, warnings: readonly string[]): Promise<readonly string[]> {
    const network = await networkSection(this.scenario, coverage.result().stations);
    const scene = this.marker.finish(coverage.nowNs);
    const notes = [...warnings, ...scene.notes].map(printable);
    this.output.write(this.page.tail({ ...scene, notes }, network));
    return scene.notes;
  }
}
