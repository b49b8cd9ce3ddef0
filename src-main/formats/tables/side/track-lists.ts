// The cells that count or name tracks.
import { LIMITS } from '../../../railway/file/limits'
import type { SectionEntry } from '../../../railway/file/project-file'
import { numberedTracks } from '../../inference/sections'
import { isBlank } from '../clock'
import { plain } from '../columns'
import type { SheetRow } from '../sheet'
import { parseFlag, type Table } from '../table'
import { parseLength, THOUSANDS } from '../units'

type Tracks = SectionEntry['tracks']

const COUNT_WORDS = [
  /^(single|one|eingleisig|enkel(t?spor|spar|spoor)|voieunique)$/,
  /^(double|two|(zwei|doppel)gleisig|d[ou]bbel(t?spor|spar|spoor)|doublevoie)$/,
  /^(triple|three)$/,
  /^(quad(ruple)?|four)$/,
]
const NOUN = / ?-?(tracks?|lines?|platforms?|gleise|sp[åo]+r|voies?)$/i
const RANGE = /^(\d+) ?(?:[-–]|\.\.) ?(\d+)$/

/** `1; 2; 3a`, `1/2` or `1–4`. A list with `;` is taken as it is written, since those signs may be in a name. */
function namesIn<Field extends string>(table: Table<Field>, row: SheetRow, field: Field): string[] {
  const items = table.list(row, field)
  const text = table.text(row, field) ?? ''
  if (text.includes(';')) return items
  return (RANGE.test(text) ? [text] : items)
    .flatMap(item => item.split(/ ?(?:[/+&]|\band\b) ?/).filter(Boolean))
    .flatMap(item => {
      const [, first, last] = RANGE.exec(item)?.map(Number) ?? []
      const length = last - first + 1
      if (length < 1 || length > LIMITS.tracksOfOnePlace)
        throw table.error(row, field, `"${item}" is no range of tracks`)
      return length > 0 ? Array.from({ length }, (_, at) => String(first + at)) : item
    })
}

/** A lone number counts the tracks. A list names them, and a final `;` makes a list of one. */
export function tracksIn(table: Table<'tracks'>, row: SheetRow): Tracks | undefined {
  const text = table.text(row, 'tracks') ?? ''
  if (isBlank(text)) return undefined
  const words = [text, text.replace(NOUN, '')]
  const inWords = COUNT_WORDS.findIndex(pattern => words.some(word => pattern.test(plain(word)))) + 1
  const count = /^\d+(\.0+)?$/.test(words[1]) ? Number(words[1]) : text.includes(';') || !inWords ? undefined : inWords
  if (count === undefined) return namesIn(table, row, 'tracks').map(id => ({ id }))
  if (count < 1 || count > LIMITS.tracksOfOnePlace) {
    throw table.error(row, 'tracks', `must be from 1 to ${LIMITS.tracksOfOnePlace}, or a list such as "1; 2; 3a"`)
  }
  return numberedTracks(count)
}

/** Some of the row's tracks. `yes` and `all` mean each of them. */
export function someTracksIn<Field extends string>(
  table: Table<Field>,
  row: SheetRow,
  field: Field,
  tracks: Tracks = [],
): string[] {
  const ids = tracks.map(({ id }) => id)
  const named = namesIn(table, row, field).map(
    name => ids.find(id => id === name) ?? ids.find(id => plain(id) === plain(name)) ?? name,
  )
  const unknown = named.find(name => !ids.includes(name))
  if (unknown === undefined) return named
  const isEach = named.length > 1 ? undefined : /^(all|both)$/i.test(unknown) || parseFlag(unknown)
  if (isEach === false) return []
  if (ids.length === 0) throw table.error(row, field, 'speaks of tracks, so the row must count or list its tracks')
  if (isEach) return ids
  throw table.error(row, field, `"${unknown}" is not among its tracks, ${ids.join(', ')}`)
}

/** One for each track, from one for all or a list, in which `-` is a track that has no limit. */
export function lengthsIn(table: Table<'trackLengths'>, row: SheetRow, tracks: Tracks = []): (number | undefined)[] {
  const cell = table.text(row, 'trackLengths') ?? ''
  const isOne = THOUSANDS.test(cell) || /^\d+(,\d\d?|(\.\d+)? \p{L}+)$/u.test(cell)
  const listed = isOne ? [cell] : table.list(row, 'trackLengths', !/\p{L}/u.test(cell))
  const lengths = listed.map(text => {
    const metres = parseLength(text, table.title('trackLengths'), 1)
    if (metres === undefined && !isBlank(text)) throw table.error(row, 'trackLengths', `"${text}" is not a number`)
    return metres
  })
  if (lengths.length > 0 && tracks.length === 0)
    throw table.error(row, 'trackLengths', 'speaks of tracks, so the row must count or list its tracks')
  if (lengths.length > 1 && lengths.length !== tracks.length)
    throw table.error(
      row,
      'trackLengths',
      `has ${lengths.length} lengths for ${tracks.length} tracks; write - for one with no limit`,
    )
  return tracks.map((_, index) => lengths.at(lengths.length === 1 ? 0 : index))
}

/** Undefined for every track. */
export function oneTrackIn(table: Table<'track'>, row: SheetRow): string | undefined {
  const text = table.text(row, 'track') ?? ''
  return isBlank(text) || /^(all|both)$/i.test(text) ? undefined : text
}
