<script setup lang="ts">
// Chooses the line that the diagram shows: by its ends, or by a train's route.
import { NButton } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import { defaultRoute } from '../../src-main/pictures/content/corridor-choice'
import { shortestRoute } from '../../src-main/railway/routes/routes'
import { stationCandidates, trainCandidates } from '../common/search/candidates'
import SearchSelect from '../common/search/SearchSelect.vue'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { usePictureStore } from './store'

const projectStore = useProjectStore()
const view = useViewStore()
const store = usePictureStore()

const stations = computed(() => stationCandidates(projectStore.project))
const trains = computed(() => {
  const { project } = useDayStore()
  return trainCandidates(project, [...project.extraTrains, ...project.trains])
})
const from = ref<string>()
const via = ref<string>()
const to = ref<string>()
const problem = ref<string>()

watch(
  () => store.route,
  route => {
    ;[from.value, to.value, problem.value] = [route.at(0), route.at(-1), undefined]
    if (via.value !== undefined && !route.includes(via.value)) via.value = undefined
  },
  { immediate: true },
)

function chooseByEnds(): void {
  if (from.value === undefined || to.value === undefined) return
  const route = shortestRoute(projectStore.project, [
    from.value,
    ...(via.value === undefined ? [] : [via.value]),
    to.value,
  ])
  problem.value = !route
    ? 'No line joins these stations'
    : route.length < 2
      ? 'Choose two different stations'
      : undefined
  if (route && !problem.value) view.corridor = route
}

function chooseByTrain(train: string | undefined): void {
  if (train === undefined) return
  store.showRouteOf(train)
  view.reveal({ train })
}
</script>

<template>
  <div class="stack" role="group" aria-label="Corridor">
    <SearchSelect
      v-model="from"
      label="Corridor from"
      required
      :candidates="stations"
      @update:model-value="chooseByEnds"
    />
    <SearchSelect
      v-model="to"
      label="Corridor to"
      required
      :candidates="stations"
      :error="problem"
      @update:model-value="chooseByEnds"
    />
    <SearchSelect
      v-model="via"
      label="By way of"
      placeholder="The shortest way"
      :candidates="stations"
      @update:model-value="chooseByEnds"
    />
    <SearchSelect
      label="Or the route of train"
      :model-value="undefined"
      :candidates="trains"
      @update:model-value="chooseByTrain"
    />
    <div class="row">
      <NButton size="small" @click="view.corridor = store.route.toReversed()">Reverse</NButton>
      <NButton size="small" @click="view.corridor = defaultRoute(projectStore.project)">Reset</NButton>
    </div>
  </div>
</template>

<style scoped>
.stack {
  width: 300px;
}
</style>
