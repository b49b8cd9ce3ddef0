// What a station or a section of the map says when it is pointed at.
import type { Guess } from '../../railway/model/guesses'
import { nameIn } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import { sectionLength, sectionName } from '../../railway/routes/routes'
import { closedTracksText, describeClosure } from '../content/closures'
import type { Details } from '../marks/targets'
import type { MapSection, MapStation } from './map-content'

const MOST_NAMED = 5

const tracksText = ({ length }: unknown[]): string => `${length} ${length === 1 ? 'track' : 'tracks'}`

function someOf(label: string, names: string[]): string[] {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : ''
  return names.length > 0 ? [`${label}: ${names.slice(0, MOST_NAMED).join(', ')}${more}`] : []
}

const guessText = ({ what, track }: Guess): string => (track === undefined ? what : `${what} ${track}`)

function commonLines(project: Project, { guesses, closures }: MapSection | MapStation): string[] {
  const closed = closures.slice(0, MOST_NAMED).map(({ shown, closed }) => {
    const { title, lines } = describeClosure(project, shown)
    return `${title}, ${closedTracksText(closed)}: ${lines[0]}`
  })
  return [...someOf('Guessed', guesses.map(guessText)), ...closed]
}

export function describeSection(project: Project, entry: MapSection, remark?: string): Details {
  const { section, changed, extra } = entry
  const km = sectionLength(project, section)
  const names = (ids: string[]): string[] => ids.map(id => nameIn(project, id))
  return {
    title: sectionName(project, section),
    lines: [
      [tracksText(section.tracks), ...(km === undefined ? [] : [`${km.toFixed(1)} km`])].join(', '),
      ...(remark === undefined ? [] : [remark]),
      ...commonLines(project, entry),
      ...someOf('Extra trains', names(extra)),
      ...someOf('Changed trains', names(changed)),
    ],
  }
}

export function describeStation(project: Project, entry: MapStation): Details {
  const { name, tracks, switches } = entry.station
  return {
    title: name,
    lines: [`${tracksText(tracks)}${switches ? '' : ', no switches'}`, ...commonLines(project, entry)],
  }
}
