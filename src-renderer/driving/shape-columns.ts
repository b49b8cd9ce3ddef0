// The columns that give a station its shape: which track is a part of which, and a box for each neighbour that it reaches.
import type { ProjectFile, StationEntry } from '../../src-main/railway/file/project-file'
import { linksOf } from '../../src-main/railway/routes/routes'
import type { Column } from '../common/RowTable.vue'
import { editableColumns, type EntryRow } from '../editing/cells'
import { useProjectStore } from '../stores/project'

type TrackEntry = StationEntry['tracks'][number]

export function shapeColumns(index: number): Column<EntryRow<TrackEntry>>[] {
  const store = useProjectStore()
  const tracksOf = (file: ProjectFile): TrackEntry[] => file.stations.at(index)?.tracks ?? []
  const { check, choice } = editableColumns(tracksOf, ({ id }) => `track ${id}`)
  const links = [...(linksOf(store.project).get(store.file.stations[index].id) ?? [])]
  const all = links.map(([, { section }]) => section.id)

  const wholes = ({ id }: TrackEntry) => [
    { label: '–' },
    ...tracksOf(store.file).flatMap(other =>
      other.id === id || other.partOf !== undefined ? [] : { value: other.id, label: other.id },
    ),
  ]
  const reaches = links.map(([neighbour, { section }]) => ({
    ...check(`To ${store.stationName(neighbour)}`, 84, 'sections', true, {
      get: ({ sections = all }) => sections.includes(section.id),
      set(track, reached) {
        const sections = all.filter(id => (id === section.id ? reached : (track.sections ?? all).includes(id)))
        track.sections = sections.length < all.length ? sections : undefined
      },
    }),
    help: `Trains can come from ${store.stationName(neighbour)} on this track, and leave for it`,
  }))
  const isWorthAsking = links.length > 1 || tracksOf(store.file).some(({ sections }) => sections)
  return [
    { ...choice('Part of', 58, 'partOf', wholes), help: 'A part and its whole are never used together' },
    ...(isWorthAsking ? reaches : []),
  ]
}
