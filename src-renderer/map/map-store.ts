import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { SectionColours } from '../../src-main/pictures/map/draw-map'
import { mapContent } from '../../src-main/pictures/map/map-content'
import type { MapView } from '../../src-main/pictures/map/map-view'
import { placeStations } from '../../src-main/pictures/map/station-places'
import type { Project } from '../../src-main/railway/model/project'
import { shortestRoute } from '../../src-main/railway/routes/routes'
import { usePictureStore } from '../diagram/store'
import { useProjectStore } from '../stores/project'

/** All that the layout depends on. */
function shapeOf({ stations, sections }: Project): string {
  const places = [...stations.values()].map(({ id, lat, lon }) => [id, lat, lon])
  return JSON.stringify([places, [...sections.values()].map(({ from, to, km }) => [from, to, km])])
}

/** What the map draws, which part of it is in sight, and the stations that are chosen on it. */
export const useMapStore = defineStore('map', () => {
  const projectStore = useProjectStore()
  const pictures = usePictureStore()

  /** Undefined while the whole railway is fitted into the pane. */
  const view = shallowRef<MapView>()
  const picked = shallowRef<string[]>([])
  /** Another view may colour the sections. */
  const colours = shallowRef<SectionColours>()

  const laidOut = computed((before?: Project) => {
    const { project } = projectStore
    return before && shapeOf(before) === shapeOf(project) ? before : project
  })
  const places = computed(() => placeStations(laidOut.value))
  const content = computed(() => mapContent(pictures.subject))

  /** Undefined where no line joins the stations. */
  const route = computed(() => {
    const stations = picked.value.filter(id => projectStore.project.stations.has(id))
    return stations.length < 2 ? stations : shortestRoute(projectStore.project, stations)
  })

  /** A third station starts afresh, unless the way is to go on to it. */
  function pick(station: string, goesOn = false): void {
    if (picked.value.at(-1) === station) return
    picked.value = goesOn || picked.value.length === 1 ? [...picked.value, station] : [station]
  }

  watch(
    () => projectStore.opened,
    () => {
      view.value = colours.value = undefined
      picked.value = []
    },
  )

  return { view, picked, colours, places, content, route, pick }
})
