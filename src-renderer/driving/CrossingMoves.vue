<script setup lang="ts">
// The ways through a station that cross, and what a change of line track costs there.
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { moveWords } from '../../src-main/pictures/content/driving-words'
import type { CrossingMovesEntry } from '../../src-main/railway/file/driving-schemas'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { linksOf } from '../../src-main/railway/routes/routes'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { MINUTES, SECONDS } from '../common/forms/typed-values'
import RowTable from '../common/RowTable.vue'
import { editableColumns, rowsOf, type EntryRow } from '../editing/cells'
import { without } from '../editing/edits/references'
import { useProjectStore } from '../stores/project'
import NewCrossing from './NewCrossing.vue'
import SuggestedCrossings from './SuggestedCrossings.vue'

const props = defineProps<{ index: number }>()
// Fixed, so that text which is still being typed when the selection moves goes to the station that it was meant for.
const { index } = { ...props }
const store = useProjectStore()
const dialog = ref<'new' | 'suggested'>()

const listOf = (file: ProjectFile): CrossingMovesEntry[] => file.stations.at(index)?.conflicts ?? []
const station = computed(() => store.file.stations[index])
const crossings = computed(() => listOf(store.file))
const isJunction = computed(() => (linksOf(store.project).get(station.value.id)?.size ?? 0) > 2)
const { value, remove } = editableColumns(listOf, entry => `crossing ${crossings.value.indexOf(entry) + 1}`)

const columns = [
  ...['A train', 'And one'].map((title, side) => ({
    title,
    width: 160,
    cell: ({ entry }: EntryRow<CrossingMovesEntry>) => moveWords(store.project, entry.between[side]),
  })),
  value('Margin', 64, 'margin', MINUTES, { required: true }),
  remove((file, at) => {
    file.stations[index].conflicts = without(listOf(file), [listOf(file)[at]])
  }),
]

function add(entries: CrossingMovesEntry[]) {
  return store.tryEdit(`Add crossing moves at ${store.stationName(station.value.id)}`, file => {
    file.stations[index].conflicts = [...listOf(file), ...entries]
  })
}
</script>

<template>
  <div class="view crossings" :class="{ fill: crossings.length > 0 }">
    <div class="bar">
      <h3 class="fill clip">Crossing moves</h3>
      <NButton v-if="isJunction" size="tiny" @click="dialog = 'suggested'">Suggest…</NButton>
      <NButton size="tiny" aria-label="Add crossing moves" @click="dialog = 'new'">Add…</NButton>
    </div>
    <RowTable v-if="crossings.length > 0" class="fill" label="Crossing moves" :columns :rows="rowsOf(crossings)" />
    <div class="bar loss">
      <span class="fill muted">A train that passes and changes line track loses</span>
      <ProjectValue
        bare
        label="Crossover loss"
        placeholder="0 s"
        :notation="SECONDS"
        :value="station.crossoverLoss"
        :set="(file, loss) => (file.stations[index].crossoverLoss = loss)"
      />
    </div>
    <NewCrossing v-if="dialog === 'new'" :station="station.id" :add @close="dialog = undefined" />
    <SuggestedCrossings v-if="dialog === 'suggested'" :station="station.id" :add @close="dialog = undefined" />
  </div>
</template>

<style scoped>
.crossings {
  height: auto;
  border-top: 1px solid var(--border);
}

.crossings.fill {
  min-height: 156px;
}

.crossings:not(.fill) {
  flex: none;
}

.bar {
  min-height: 30px;
  background: var(--surface-alt);
}

.loss {
  border-bottom: 0;
}

.loss > .field {
  flex: 0 0 80px;
}
</style>
