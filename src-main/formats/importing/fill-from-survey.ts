// What a map or a register says of a station or a section fills gaps and replaces guesses. It never replaces what the
// planner or the timetable states: that difference is listed.
import type { Notes } from './notes'
import { isInferred, markInferred, type StatedSection, type StatedStation } from './stated-timetable'

type Surveyed = Partial<Pick<StatedSection, 'km' | 'trackCount' | 'speed' | 'speeds'> & Pick<StatedStation, 'switches'>>
type Place = Surveyed & { tracks?: unknown[]; crossovers?: boolean; inferred?: string[] }

export interface SurveySource {
  label: string
  source: 'map' | 'register'
  /** Fields that are no better than a guess. */
  unsure: string[]
  notes: Notes
}

const LENGTH_TOLERANCE = { share: 0.05, km: 0.1 }

export function fillFromSurvey(place: Place, surveyed: Surveyed, { label, source, unsure, notes }: SurveySource): void {
  const differs = (what: string, own: unknown, other: unknown): void =>
    notes.differs(
      `The ${source} has ${what} than stated, and what is stated stays`,
      `${label} ${String(own)}, not ${String(other)}`,
    )
  const take = (field: string, values: Partial<Place>): void => {
    Object.assign(place, values)
    const inferred = place.inferred?.filter(other => other !== field)
    place.inferred = inferred?.length ? inferred : undefined
    if (unsure.includes(field)) markInferred(place, field)
  }
  const { km, trackCount, speed, speeds, switches } = surveyed
  const areSwitchesOpen =
    isInferred(place, 'switches') || (place.switches === undefined && (!place.tracks || isInferred(place, 'tracks')))
  if (switches !== undefined && place.crossovers !== false) {
    if (areSwitchesOpen) take('switches', { switches })
    else if ((place.switches ?? true) !== switches && unsure.length === 0)
      differs('other crossovers', switches ? 'none' : 'some', switches ? 'some' : 'none')
  }
  if (km !== undefined) {
    if (place.km === undefined || isInferred(place, 'km')) take('km', { km })
    else if (
      Math.abs(place.km - km) > Math.max(LENGTH_TOLERANCE.share * km, LENGTH_TOLERANCE.km) &&
      !unsure.includes('km')
    ) {
      differs('another length', `${place.km} km`, km)
    }
  }
  if (trackCount !== undefined) {
    const own = place.tracks?.length ?? place.trackCount
    if (own === undefined) take('tracks', { trackCount })
    else if (own !== trackCount) differs('another number of tracks', own, trackCount)
    else if (isInferred(place, 'tracks')) take('tracks', {})
  }
  if (speed !== undefined && place.speed === undefined) Object.assign(place, { speed, speeds })
}
