import type { TraceEvent } from '../../../sim/trace-event.js';

/** An event's fields after its station, for the types that make up nearly all of a trace. */
function fieldsOf(event: TraceEvent): string | undefined {
  switch (event.type) {
    case 'backoff':
      return `,"slots":${event.slots},"window":${event.window},"stage":${event.stage}}\n`;
    case 'data':
      return (
        `,"seq":${event.seq},"attempt":${event.attempt},"retry":${event.retry},"durationNs":${event.durationNs}` +
        `,"rateMbps":${event.rateMbps},"payloadBits":${event.payloadBits},"navNs":${event.navNs}}\n`
      );
    case 'rts':
      return (
        `,"seq":${event.seq},"attempt":${event.attempt},"durationNs":${event.durationNs}` +
        `,"rateMbps":${event.rateMbps},"navNs":${event.navNs}}\n`
      );
    case 'cts':
      return `,"seq":${event.seq},"durationNs":${event.durationNs},"rateMbps":${event.rateMbps},"navNs":${event.navNs}}\n`;
    case 'ack':
      return `,"seq":${event.seq},"durationNs":${event.durationNs},"rateMbps":${event.rateMbps}}\n`;
    case 'success':
      return `,"seq":${event.seq},"payloadBits":${event.payloadBits},"delayNs":${event.delayNs}}\n`;
    case 'timeout':
      return `,"seq":${event.seq},"frame":"${event.frame}","cause":"${event.cause}"}\n`;
    case 'collision':
    case 'error':
    case 'drop':
      return `,"seq":${event.seq}}\n`;
    case 'arrival':
    case 'overflow':
      return `,"queued":${event.queued}}\n`;
    default:
      return undefined;
  }
}

/** Gives an event's line, as `JSON.stringify` would, but faster. */
export function serializer(): (event: TraceEvent) => string {
  const stations = new Map<string, string>();
  let timeNs = -1;
  let start = '';
  return (event) => {
    const fields = fieldsOf(event);
    if (fields === undefined || event.type === 'measure') return `${JSON.stringify(event)}\n`;
    if (event.timeNs !== timeNs) start = `{"timeNs":${(timeNs = event.timeNs)},"type":"`;
    let station = stations.get(event.station);
    if (station === undefined)
      stations.set(event.station, (station = `","station":${JSON.stringify(event.station)}`));
    return start + event.type + station + fields;
  };
}
