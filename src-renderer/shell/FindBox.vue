<script setup lang="ts">
import { NAutoComplete, type AutoCompleteGroupOption, type AutoCompleteInst } from 'naive-ui'
import { computed, ref } from 'vue'
import { hasDay } from '../../src-main/railway/calendar/day-set'
import { nameOf } from '../../src-main/railway/model/names'
import type { Train } from '../../src-main/railway/model/project'
import { stationCandidates, trainCandidates } from '../common/search/candidates'
import { search, type SearchCandidate } from '../common/search/search'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { onCommands } from './commands'

const MATCHES_SHOWN = 30

const store = useProjectStore()
const shown = useDayStore()
const view = useViewStore()
const box = ref<AutoCompleteInst>()
const query = ref<string>()

const stations = computed(() => stationCandidates(store.project))
/** Of several trains with one number, that of the day shown comes first. */
const allTrains = computed(() => {
  const trains = [...store.project.extraTrains, ...store.project.trains]
  const runs = ({ days }: Train): number => Number(!!days && shown.day !== undefined && hasDay(days, shown.day))
  return trains.sort((a, b) => runs(b) - runs(a))
})
const trains = computed(() => trainCandidates(store.project, allTrains.value))

function group(kind: string, label: string, candidates: SearchCandidate[], text: string): AutoCompleteGroupOption {
  const matches = search(candidates, text).slice(0, MATCHES_SHOWN)
  return {
    type: 'group',
    key: kind,
    label,
    children: matches.map(match => ({ ...match, value: `${kind}:${match.value}` })),
  }
}

const options = computed(() => {
  const text = query.value
  if (!text) return []
  const groups = [group('station', 'Stations', stations.value, text), group('train', 'Trains', trains.value, text)]
  if (allTrains.value.some(train => nameOf(train).toLowerCase() === text.trim().toLowerCase())) groups.reverse()
  return groups.filter(({ children }) => children.length > 0)
})

function choose(key: string): void {
  const id = key.slice(key.indexOf(':') + 1)
  if (!key.startsWith('train:')) return view.reveal({ place: { kind: 'station', id } })
  view.reveal({ train: id, day: shown.nearest(allTrains.value.find(train => train.id === id)?.days) })
}

onCommands({ find: () => box.value?.focus() })
</script>

<template>
  <NAutoComplete
    ref="box"
    v-model:value="query"
    class="find"
    role="search"
    size="small"
    placeholder="Find a train or station"
    clear-after-select
    show-empty
    :options
    :input-props="{ 'aria-label': 'Find a train or station' }"
    :menu-props="{ style: { minWidth: '380px' } }"
    @select="choose"
  >
    <template #empty><span class="muted">No train or station matches</span></template>
  </NAutoComplete>
</template>

<style scoped>
.find {
  flex: none;
  width: clamp(150px, 18vw - 96px, 260px);
}
</style>
