<script setup lang="ts">
import { computed } from 'vue'
import { formatDuration } from '../../src-main/railway/calendar/time'
import { placeOf } from '../../src-main/railway/routes/routes'
import IconButton from '../common/IconButton.vue'
import { sectionCandidates, stationCandidates } from '../common/search/candidates'
import SearchSelect from '../common/search/SearchSelect.vue'
import { countOf } from '../common/words'
import { usePictureStore } from '../diagram/store'
import { useProjectStore } from '../stores/project'
import { useViewStore, type Place } from '../stores/view'

const projectStore = useProjectStore()
const view = useViewStore()
const store = usePictureStore()

// A station and a section may have one id.
const keyOf = ({ kind, id }: Place): string => `${kind} ${id}`

const candidates = computed(() =>
  (['station', 'section'] as const).flatMap(kind =>
    (kind === 'station' ? stationCandidates : sectionCandidates)(projectStore.project).map(({ value: id, label }) => ({
      value: keyOf({ kind, id }),
      label,
      place: { kind, id },
    })),
  ),
)

const chosen = computed({
  get: () => store.place && keyOf(store.place),
  set: key => view.reveal({ place: candidates.value.find(({ value }) => value === key)?.place }),
})

/** Stations and sections by turns, down the corridor. */
const along = computed(() =>
  store.corridor.points.flatMap(({ station }, at): Place[] => {
    const section = store.corridor.sections.at(at)
    return [{ kind: 'station', id: station.id }, ...(section ? [{ kind: 'section', id: section.id } as const] : [])]
  }),
)

function neighbour(by: 1 | -1): Place | undefined {
  const at = along.value.findIndex(place => keyOf(place) === chosen.value)
  return at < 0 ? undefined : along.value[at + by]
}

const facts = computed(() => {
  const site = store.place && placeOf(projectStore.project, store.place.kind, store.place.id)
  if (!site) return ''
  const spacing =
    'from' in site
      ? [site.headway === undefined ? 'one train at a time' : `headway ${formatDuration(site.headway)}`]
      : []
  return [
    countOf(site.tracks.length, 'track'),
    ...spacing,
    `clearance ${formatDuration(site.clearance)}, shown pale`,
  ].join(' · ')
})
</script>

<template>
  <div class="bar">
    <SearchSelect v-model="chosen" class="place" label="Occupancy of" bare required :candidates />
    <div>
      <IconButton
        icon="up"
        label="Previous place on the corridor"
        :disabled="!neighbour(-1)"
        @click="view.reveal({ place: neighbour(-1) })"
      />
      <IconButton
        icon="down"
        label="Next place on the corridor"
        :disabled="!neighbour(1)"
        @click="view.reveal({ place: neighbour(1) })"
      />
    </div>
    <span class="fill clip muted">{{ facts }}</span>
  </div>
</template>

<style scoped>
.bar {
  min-height: 0;
  padding-bottom: 0;
  border: 0;
}

.place {
  width: 280px;
}
</style>
