<script setup lang="ts">
// The schematic of the diagram's corridor. A drag along it chooses one track over all the way.
import { NButton, NPopover } from 'naive-ui'
import { computed, onMounted, onScopeDispose, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { closuresOf } from '../../src-main/pictures/content/closures'
import { corridorName } from '../../src-main/pictures/content/corridor'
import { chosenStretch, placeAt, type TrackAt } from '../../src-main/pictures/schematic/chosen-stretch'
import { lanesOf } from '../../src-main/pictures/schematic/lanes'
import { schematicRows } from '../../src-main/pictures/schematic/schematic'
import { guessesOf } from '../../src-main/railway/guesses/guess-warnings'
import { placeName } from '../../src-main/railway/routes/routes'
import { countOf } from '../common/words'
import CorridorPicker from '../diagram/CorridorPicker.vue'
import { usePictureStore } from '../diagram/store'
import { useProjectStore } from '../stores/project'
import { useViewStore, type Place } from '../stores/view'
import { askToClose } from './ask-to-close'
import PlaceDetails from './PlaceDetails.vue'
import SchematicCell from './SchematicCell.vue'

/** The padding of the sheet, and its scroll bar. */
const MARGIN = 36

const projectStore = useProjectStore()
const pictures = usePictureStore()
const view = useViewStore()
const sheet = useTemplateRef('sheet')
const width = ref(800)

onMounted(() => {
  const observer = new ResizeObserver(() => (width.value = (sheet.value?.offsetWidth || width.value + MARGIN) - MARGIN))
  if (sheet.value) observer.observe(sheet.value)
  onScopeDispose(() => observer.disconnect())
})

const guesses = computed(() => guessesOf(projectStore.project))
const lanes = computed(() => lanesOf(pictures.corridor))
const rows = computed(() =>
  schematicRows(projectStore.project, pictures.corridor, lanes.value, guesses.value, width.value),
)
const closed = computed(() => closuresOf(pictures.subject).flatMap(({ closure }) => closure.tracks))
const closedAt = ({ kind, id }: Place): string[] =>
  closed.value.flatMap(own => (own.kind === kind && own.place === id ? own.track : []))
const nameOf = ({ kind, id }: Place): string => placeName(projectStore.project, kind, id)

const choice = shallowRef<{ start: TrackAt; end: number }>()
const isDragging = ref(false)
watch(
  () => pictures.route,
  () => (choice.value = undefined),
  { flush: 'sync' },
)

function press(position: number, track: string, extending: boolean): void {
  choice.value = { start: extending && choice.value ? choice.value.start : { position, track }, end: position }
  isDragging.value = true
  view.selectedPlace = placeAt(pictures.corridor, choice.value.start.position)
}

function reach(position: number, { buttons }: PointerEvent): void {
  isDragging.value &&= buttons === 1
  if (isDragging.value && choice.value && choice.value.end !== position)
    choice.value = { ...choice.value, end: position }
}

/** "From A to D" leaves A and D themselves open. */
const stretch = computed(() => {
  if (!choice.value) return []
  const all = chosenStretch(projectStore.project, pictures.corridor, lanes.value, choice.value.start, choice.value.end)
  return all.filter(({ place }, at) => all.length === 1 || place.kind === 'section' || (at > 0 && at < all.length - 1))
})
const chosenAt = computed(() => new Map(stretch.value.map(({ position, track }) => [position, track])))

const summary = computed(() => {
  const [first, last] = [stretch.value.at(0), stretch.value.at(-1)]
  if (!first || !last) return ''
  if (first.place.kind === 'station') return `Track ${first.track} at ${nameOf(first.place)}`
  const [from, to] = [first.position - 1, last.position + 1].map(position =>
    nameOf(placeAt(pictures.corridor, position)),
  )
  const tracks = new Set(stretch.value.flatMap(({ place, track }) => (place.kind === 'section' ? track : [])))
  const between = (stretch.value.length - 1) / 2
  return `Track ${[...tracks].join(' and ')} from ${from} to ${to}${between > 0 ? `, with ${countOf(between, 'station')} between` : ''}`
})

const close = (): void => askToClose(stretch.value.map(({ place, track }) => ({ [place.kind]: place.id, track })))

const place = computed(() => choice.value && placeAt(pictures.corridor, choice.value.start.position))
const guessesHere = computed(() =>
  guesses.value.filter(({ place: { kind, id } }) => kind === place.value?.kind && id === place.value.id),
)
</script>

<template>
  <div class="view">
    <div v-if="pictures.route.length > 0" class="bar" role="toolbar" aria-label="Tracks">
      <NPopover trigger="click" placement="bottom-start" :show-arrow="false" :to="false" :animated="false">
        <template #trigger>
          <button class="control corridor clip" title="Choose the corridor">
            {{ corridorName(pictures.corridor) }} ▾
          </button>
        </template>
        <CorridorPicker />
      </NPopover>
      <NButton size="small" :disabled="stretch.length === 0" @click="close">Close…</NButton>
      <span class="fill clip" :class="{ muted: !summary }" role="status" aria-label="Chosen track">
        {{ summary || 'Click a track to edit it, or drag along one to choose a stretch. Dashed tracks are guesses.' }}
      </span>
    </div>
    <div class="fill split">
      <div ref="sheet" class="fill scroll sheet" @keydown.esc="choice = undefined">
        <div v-for="row in rows" :key="row.cells[0].position" class="cells">
          <SchematicCell
            v-for="cell in row.cells"
            :key="cell.position"
            :cell
            :row
            :name="nameOf(cell.place)"
            :chosen="chosenAt.get(cell.position)"
            :closed="closedAt(cell.place)"
            @press="(track, extending) => press(cell.position, track, extending)"
            @pointermove="reach(cell.position, $event)"
          />
        </div>
        <p v-if="rows.length === 0" class="empty">There is no line to draw yet.</p>
      </div>
      <PlaceDetails v-if="place" :place :guesses="guessesHere" />
      <aside v-else-if="rows.length > 0" class="view">
        <p class="empty">The tracks of what you click are edited here.</p>
      </aside>
    </div>
  </div>
</template>

<style scoped>
.corridor {
  width: auto;
  max-width: 340px;
  padding: 0 9px;
  font-weight: 600;
  cursor: pointer;
}

.sheet {
  padding: 8px 12px;
  user-select: none;
}

.cells {
  display: flex;
  margin-bottom: 8px;
}

/* Always there, so that the rows do not break anew under a drag. */
aside {
  flex: none;
  width: 310px;
}
</style>
