// The turns of a column or a row that names the train that each one forms.
import { groupBy } from '../../../railway/group-by'
import { linkBetween, type StatedLink } from '../../driving/stated-links'
import type { Notes } from '../../importing/notes'
import type { StatedTrain } from '../../importing/stated-timetable'

/** A train that is cut goes on as `101/2`. */
const wholeOf = ({ id }: StatedTrain): string => id.replace(/\/\d+$/, '').toLowerCase()

/** On different days a train may form several, which are parted by `;`. */
export function turnsOf(forming: { train: StatedTrain; forms?: string }[], notes: Notes): StatedLink[] {
  if (!forming.some(({ forms }) => forms)) return []
  const trains = forming.map(({ train }) => train)
  const indexes = [({ id }: StatedTrain) => id.toLowerCase(), wholeOf].map(keyOf => groupBy(trains, keyOf))
  const named = (id: string): StatedTrain[] => [
    ...new Set(indexes.flatMap(index => index.get(id.trim().toLowerCase()) ?? [])),
  ]
  return forming.flatMap(({ train, forms }) => {
    if (forms === undefined) return []
    const next = (named(forms).length > 0 ? [forms] : forms.split(';')).flatMap(named)
    const starting = next.filter(({ calls }) => calls.at(0)?.station === train.calls.at(-1)?.station)
    const links = starting.flatMap(other => linkBetween(train, other, { kind: 'turn' }) ?? [])
    if (links.length === 0)
      notes.skipped('Turns to a train that does not start there afterwards', `${train.id} to ${forms}`)
    return links
  })
}
