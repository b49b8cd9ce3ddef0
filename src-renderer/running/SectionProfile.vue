<script setup lang="ts">
// Where the speed or the gradient of a section changes along it.
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { sectionLength } from '../../src-main/railway/routes/routes'
import { AMOUNT } from '../common/forms/typed-values'
import RowTable from '../common/RowTable.vue'
import { confirmField, editableColumns, rowsOf } from '../editing/cells'
import { useProjectStore } from '../stores/project'
import { GRADIENT, SPEED } from './notations'

type Change = { km: number; [field: string]: unknown }

const KINDS = {
  speeds: {
    title: 'Speed changes',
    noun: 'speed change',
    field: 'speed',
    unit: 'Speed (km/h)',
    notation: SPEED,
    usual: 100,
  },
  gradients: {
    title: 'Gradient changes',
    noun: 'gradient change',
    field: 'gradient',
    unit: 'Gradient (‰)',
    notation: GRADIENT,
    usual: 0,
  },
} as const

const props = defineProps<{ list: keyof typeof KINDS; index: number }>()
// Fixed, so that text which is still being typed when the selection moves goes to the section that it was meant for.
const { list, index } = { ...props }
const { title, noun, field, unit, notation, usual } = KINDS[list]
const store = useProjectStore()

const listOf = (file: ProjectFile): Change[] => file.sections.at(index)?.[list] ?? []
const changes = computed(() => listOf(store.file))
const { value, remove } = editableColumns(listOf, change => `${noun} ${changes.value.indexOf(change) + 1}`)

const columns = computed(() => [
  value(`Km from ${store.stationName(store.file.sections[index].from)}`, 150, 'km', AMOUNT, { required: true }),
  value(unit, 104, field, notation, { required: true }),
  remove((file, at) => {
    listOf(file).splice(at, 1)
    if (listOf(file).length === 0) file.sections[index][list] = undefined
  }),
])

/** Halfway along what is left, with the value that holds there already. */
function add(): void {
  const entry = store.file.sections[index]
  const section = store.project.sections.get(entry.id)
  const last = changes.value.at(-1)
  const from = last?.km ?? 0
  const length = (section && sectionLength(store.project, section)) ?? from + 2
  const change = { km: Number(((from + length) / 2).toFixed(2)), [field]: last?.[field] ?? entry[field] ?? usual }
  store.edit(`Add a ${noun}`, file => {
    Object.assign(file.sections[index], { [list]: [...changes.value, change] })
    confirmField(file.sections[index], list)
  })
}
</script>

<template>
  <div class="view profile" :class="{ fill: changes.length > 0 }">
    <div class="bar">
      <h3 class="fill clip">{{ title }}</h3>
      <NButton size="tiny" :aria-label="`Add a ${noun}`" @click="add">Add</NButton>
    </div>
    <RowTable v-if="changes.length > 0" class="fill" :label="title" :columns :rows="rowsOf(changes)" />
  </div>
</template>

<style scoped>
.profile {
  height: auto;
  border-top: 1px solid var(--border);
}

.bar {
  min-height: 30px;
  background: var(--surface-alt);
}
</style>
