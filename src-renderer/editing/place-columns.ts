// What the tables of stations and of sections have in common.
import { h } from 'vue'
import type { SectionEntry, StationEntry } from '../../src-main/railway/file/project-file'
import { duration } from '../common/forms/typed-values'
import type { Column } from '../common/RowTable.vue'
import { GUESS_MARK, guessesOf, type EntryRow } from './cells'

export const CLEARANCE = duration('s', 1)

export const TRACK_COUNT: Column<EntryRow<StationEntry | SectionEntry>> = {
  title: 'Tracks',
  width: 56,
  align: 'center',
  cell: ({ entry }) => h('div', guessesOf(entry).includes('tracks') ? GUESS_MARK : {}, entry.tracks.length),
}
