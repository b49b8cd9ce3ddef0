// Which format the chosen files are in, told by what they hold and not by their names.
import { InputError } from '../../railway/input-error'
import { looksLikeCif } from '../cif/records'
import { pushTo } from '../collections'
import { findFeeds, type GtfsFeed } from '../gtfs/feed'
import { baseName, firstPiece, isLarge, unpack, within, type SourceFile, type TextFile } from '../io/source-files'
import { decodePieces, detectText } from '../io/text'
import { isZip } from '../io/zip'
import { looksLikeNetex } from '../netex/delivery'
import type { RailMap } from '../osm/read/rail-map'
import { isMap, readMaps } from '../osm/read/read-maps'
import { isSheetNamed, readCsvSheet, type Sheet } from '../tables/sheet'
import { readWorkbook } from '../tables/workbook/read-workbook'
import type { Notes } from './notes'

/** Several files of these formats make one timetable. */
type SetFormat = 'cif' | 'netex'

type TimetableSource =
  | { format: 'gtfs'; feeds: GtfsFeed[] }
  // The name is empty if it is the only file.
  | { format: 'railml'; text: string; name: string }
  | { format: SetFormat; files: TextFile[] }
  | { format: 'table' }

/** Maps, and tables of stations, sections and requests, may come with a timetable in any format. */
export type ImportSource = TimetableSource & { sheets: Sheet[]; map?: RailMap }

const READABLE = /\.(csv|tsv|tab|txt|xlsx|xlsm|xml|railml|cif|mca|cfa)$/i
const TABLE = /\.(csv|tsv|xlsx|xlsm)$/i
const START_CHARACTERS = 4096
const DECLARED_ENCODING = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/

interface Opening {
  encoding?: string
  /** A sheet that the user names is read even if it is hidden. */
  sheet?: string
}

export async function openSource(chosen: readonly SourceFile[], opening: Opening, notes: Notes): Promise<ImportSource> {
  // Maps go first, so that a timetable that is chosen with nothing else but them is read whatever its name.
  const chosenMaps = chosen.filter(isMap)
  const unpacked = unpack(chosen.filter(file => !chosenMaps.includes(file)))
  const packedMaps = unpacked.filter(isMap)
  const [maps, rest] = [[...chosenMaps, ...packedMaps], unpacked.filter(file => !packedMaps.includes(file))]
  if (maps.length === 0) return openTimetable(rest, opening, notes)
  if (rest.length === 0) throw InputError.at('', 'holds only a map; import it together with a timetable')
  return { ...openTimetable(rest, opening, notes), map: await readMaps(maps, notes) }
}

function openTimetable(all: SourceFile[], { encoding, sheet }: Opening, notes: Notes): ImportSource {
  const feeds = findFeeds(all)
  const others = all.filter(file => !feeds.some(feed => feed.holds(file)))
  const files = all.length === 1 ? all : others.filter(file => (feeds.length > 0 ? TABLE : READABLE).test(file.name))
  for (const file of others) if (!files.includes(file)) notes.skipped('Files of other kinds', baseName(file.name))

  const sheets: Sheet[] = []
  const documents: TimetableSource[] = feeds.length > 0 ? [{ format: 'gtfs', feeds }] : []
  const sets = new Map<SetFormat, TextFile[]>()
  for (const file of files) {
    const name = all.length === 1 ? '' : baseName(file.name)
    const streamed = isLarge(file) && setFormatOf([...decodePieces([firstPiece(file)])].join(''))
    if (streamed) {
      pushTo(sets, streamed, { name, pieces: () => decodePieces(file.pieces(), encoding) })
      continue
    }
    const bytes = file.read()
    if (isZip(bytes)) {
      sheets.push(...within(name, () => shownSheets(bytes, name, sheet, notes)))
      continue
    }
    within(name, () => {
      const text = readText(bytes, encoding, notes)
      const start = text.slice(0, START_CHARACTERS)
      if (name && !/\S/.test(text)) return notes.skipped('Empty files', name)
      const format = setFormatOf(text)
      if (format) pushTo(sets, format, { name, pieces: () => [text] })
      else if (/^\s*</.test(start)) documents.push({ format: 'railml', text, name })
      else if (/^\s*\{\s*"/.test(start)) throw InputError.at('', 'is JSON; a Railslot project is opened, not imported')
      else sheets.push(readCsvSheet(name, text))
    })
  }
  for (const [format, its] of sets) documents.push({ format, files: its })
  if (documents.length > 1) throw InputError.at('', 'holds several timetables; import one of them at a time')
  const filled = sheets.filter(({ rows }) => rows.length > 0)
  if (documents.length === 1) return { ...documents[0], sheets: filled }
  if (filled.length === 0) throw InputError.at('', files.length > 0 ? 'is empty' : 'holds no timetable file')
  return { format: 'table', sheets: filled }
}

const setFormatOf = (text: string): SetFormat | undefined =>
  looksLikeNetex(text) ? 'netex' : looksLikeCif(text.slice(0, START_CHARACTERS)) ? 'cif' : undefined

function shownSheets(workbook: Uint8Array, file: string, wanted: string | undefined, notes: Notes): Sheet[] {
  const all = readWorkbook(workbook).filter(({ rows }) => rows.length > 0)
  if (file === '' && !wanted && all.length > 0 && all.every(({ isHidden }) => isHidden)) {
    throw InputError.at(all[0].name, 'is hidden, and no other sheet holds anything; show it, or name it as the sheet')
  }
  return all.flatMap(({ name, rows, isHidden, hiddenLines, struckOut }) => {
    const sheet = { name: [file, name].filter(Boolean).join(', '), rows }
    if (isHidden && !(wanted && isSheetNamed(sheet, wanted))) {
      notes.skipped('Hidden sheets', sheet.name)
      return []
    }
    // A filter hides rows too, and their trains still run.
    for (const line of hiddenLines)
      notes.assumed('Hidden rows and columns count like the others', `${sheet.name}, ${line}`)
    for (const cell of struckOut)
      notes.assumed(
        'Cells that are struck out count like the others; delete what should not run',
        `${sheet.name}, ${cell}`,
      )
    return sheet
  })
}

function readText(bytes: Uint8Array, chosenEncoding: string | undefined, notes: Notes): string {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw InputError.at('', 'is an old (.xls) or password-protected workbook; save it as .xlsx or CSV')
  }
  const declared = DECLARED_ENCODING.exec(Buffer.from(bytes.subarray(0, 200)).toString('latin1'))?.[1]
  // Editors save XML in another Unicode form, or a code page, and leave its declaration as it was.
  const { text, encoding, guessed } = detectText(
    bytes,
    chosenEncoding ?? (/^utf/i.test(declared ?? '') ? undefined : declared),
  )
  if (text.slice(0, START_CHARACTERS).includes('\0') || text.startsWith('%PDF')) {
    throw InputError.at('', 'is not a timetable in CSV, XLSX, GTFS, railML, NeTEx or CIF')
  }
  if (guessed) notes.assumed(`The text is not UTF-8, and is read as ${encoding}`)
  return text
}
