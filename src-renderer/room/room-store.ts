import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ShownStretch } from '../../src-main/pictures/content/subject'
import { BAND_COLOURS } from '../../src-main/pictures/marks/room-marks'
import { MINUTE, parseOptionalTime } from '../../src-main/railway/calendar/time'
import { BANDS, bandOf } from '../../src-main/railway/capacity/compression'
import { useInWords, type Room, type RoomQuestion } from '../../src-main/railway/capacity/room'
import { ask } from '../analysis/ask'
import { settled } from '../common/settled'
import { usePictureStore } from '../diagram/store'
import { useMapStore } from '../map/map-store'
import { currentRevision } from '../robustness/study'
import { useDayStore } from '../stores/day'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'

const STEP = 15 * MINUTE

/** The room on the diagram's corridor. It is measured, and colours the pictures, while its tab is in front. */
export const useRoomStore = defineStore('room', () => {
  const projectStore = useProjectStore()
  const pictures = usePictureStore()
  const shown = useDayStore()
  const view = useViewStore()
  const layout = useLayoutStore()
  const map = useMapStore()

  /** An end that is left empty follows the diagram. */
  const typed = ref<{ from?: string; until?: string }>({})
  const dayCount = ref(1)
  const measure = ref<'whole' | 'peak'>('whole')
  /** The day shown, and then those after it. */
  const rooms = shallowRef<Room[]>([])
  const failure = ref<string>()

  const hours = settled(() => view.timeRange)
  const span = computed(() => ({
    from: parseOptionalTime(typed.value.from) ?? Math.floor(hours.value.from / STEP) * STEP,
    until: parseOptionalTime(typed.value.until) ?? Math.ceil(hours.value.until / STEP) * STEP,
  }))

  const asked = computed(() => {
    if (layout.panes.bottom.view !== 'room' || pictures.route.length < 2) return undefined
    const { day, period } = shown
    const train = view.selectedTrain === undefined ? undefined : shown.sourceOf(view.selectedTrain)
    const first: RoomQuestion = { ...span.value, route: pictures.route, day, leastGap: STEP }
    const later =
      day === undefined || !period
        ? []
        : Array.from({ length: Math.min(dayCount.value - 1, period.until - day) }, (_, at) => ({
            ...first,
            day: day + at + 1,
          }))
    return { file: projectStore.file, timetable: currentRevision(), rooms: [{ ...first, train }, ...later] }
  })

  watch(
    asked,
    async (question, _before, onCleanup) => {
      let wanted = true
      onCleanup(() => (wanted = false))
      if (!question || question.rooms[0].day !== rooms.value.at(0)?.day) rooms.value = []
      const reply = question && (await ask('room', question, () => wanted))
      if (!reply || !wanted) return
      rooms.value = 'answer' in reply ? reply.answer : []
      failure.value = 'error' in reply ? reply.error : undefined
    },
    { immediate: true },
  )

  /** It takes longer, so it is measured only for the map, which has the corridor's colours meanwhile. */
  const network = shallowRef<Room>()
  watch(
    () => layout.panes.main.view === 'map' && asked.value,
    async (question, _before, onCleanup) => {
      let wanted = true
      onCleanup(() => (wanted = false))
      network.value = undefined
      const reply = question && (await ask('networkRoom', question, () => wanted))
      if (reply && wanted && 'answer' in reply) network.value = reply.answer
    },
    { immediate: true },
  )

  const coloured = (room: Room | undefined): ShownStretch[] | undefined =>
    room?.stretches.map(({ before, after, gaps, ...stretch }): ShownStretch => {
      const showsMaster = !after || view.mode === 'master'
      // The gaps are the revision's, where there is one.
      return { ...stretch, use: (showsMaster ? before : after)[measure.value], gaps: after && showsMaster ? [] : gaps }
    })

  watch(
    () => coloured(rooms.value.at(0)),
    stretches => (view.room = stretches),
  )

  const onMap = computed(() => coloured(network.value ?? rooms.value.at(0)))
  watch(onMap, stretches => {
    const painted = stretches?.flatMap(({ sections, use }) => {
      const paint = { colour: BAND_COLOURS[bandOf(use.share)], remark: `Capacity used: ${useInWords(use)}` }
      return sections.map(id => [id, paint] as const)
    })
    const legend = BANDS.map(({ band, words }) => ({ colour: BAND_COLOURS[band], text: `${words} used` }))
    map.colours = painted && { sections: new Map(painted), legend }
  })

  watch(
    () => projectStore.opened,
    () => (typed.value = {}),
  )

  return { typed, dayCount, measure, span, rooms, failure }
})
