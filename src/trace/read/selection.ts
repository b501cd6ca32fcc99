import type { Scenario } from '../../../models/scenario.js';
import { stationsOf } from '../../../models/stations.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import { InputError } from '../../errors.js';
import { matchWord, toName } from '../../input/fields.js';
import { suggest } from '../../input/suggest.js';
import { show } from '../../input/values.js';
import { EVENT_TYPES } from './event-fields.js';

/** The stations that these names of stations and groups mean, in the scenario's order. No names mean all. */
export function selectStations(scenario: Scenario, wanted: readonly string[] = []): Set<string> {
  const specs = stationsOf(scenario);
  const known = [...scenario.stations, ...specs].map(({ name }) => name);
  const names = wanted.flatMap((given) => (known.includes(given) ? given : given.split(','))).map(toName);
  const stranger = names.find((name) => !known.includes(name as string));
  if (typeof stranger === 'string')
    throw new InputError(`the trace has no station or group ${show(stranger)}. ${suggest(stranger, known)}`);
  const chosen = specs.filter(
    ({ name, group }) => names.length === 0 || names.includes(name) || names.includes(group.name),
  );
  return new Set(chosen.map(({ name }) => name));
}

/** It must be given every frame in order, because a loss does not name the addressee of its frame. */
export type StationFilter = (event: TraceEvent) => boolean;

/** Passes the events of these stations, the frames that they get or answer with, and the losses of those frames. */
export function stationFilter(stations: ReadonlySet<string>): StationFilter {
  /** The other stations whose latest frame was for one of these. */
  const callers = new Set<string>();
  return (event) => {
    if (event.type === 'measure' || stations.has(event.station)) return true;
    if (event.type === 'collision' || event.type === 'error') return callers.has(event.station);
    const isFor = 'addressee' in event && event.addressee !== undefined && stations.has(event.addressee);
    if (event.type === 'rts' || event.type === 'data') callers[isFor ? 'add' : 'delete'](event.station);
    return isFor;
  };
}

/** No names mean all types. */
export function selectTypes(wanted: readonly string[] = []): Set<string> {
  const types = wanted
    .flatMap((given) => given.split(','))
    .map((word) => {
      const type = matchWord(word, EVENT_TYPES);
      if (type === undefined)
        throw new InputError(`no event has the type ${show(word)}. ${suggest(word, EVENT_TYPES)}`);
      return type;
    });
  return new Set(types.length > 0 ? types : EVENT_TYPES);
}
