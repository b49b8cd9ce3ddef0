<script setup lang="ts" generic="Entry extends Guessable & { id: string }">
// The frame of every editor: a table that can be narrowed down, and beside it the parts of the selected entry.
import { NButton } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import CheckInput from '../common/forms/CheckInput.vue'
import RowTable, { type Column } from '../common/RowTable.vue'
import { search } from '../common/search/search'
import { useProjectStore } from '../stores/project'
import { guessesOf, rowsOf, type EntryRow, type Guessable } from './cells'

const props = defineProps<{
  noun: string
  listOf: (file: ProjectFile) => Entry[]
  nameOf: (entry: Entry) => string
  /** The entry's own parts that may hold guesses too. */
  partsOf?: (entry: Entry) => Guessable[]
  columns: Column<EntryRow<Entry>>[]
  /** What the other views have selected. */
  selectedId: string | undefined
  empty: string
  detailWidth: string
}>()
const emit = defineEmits<{ add: []; select: [id: string] }>()

const store = useProjectStore()
const query = ref('')
const guessedOnly = ref(false)
const selected = ref(0)
/** The row being edited stays, even once it no longer matches the filter. */
const edited = ref<number>()

const entries = computed(() => props.listOf(store.file))
const withParts = (entry: Entry): Guessable[] => [entry, ...(props.partsOf?.(entry) ?? [])]
/** The fields whose names in the file would tell a planner little. */
const FIELD_WORDS = new Map([
  ['forms', 'turn'],
  ['station', 'passing points'],
])
const inWords = (field: string): string => FIELD_WORDS.get(field) ?? field.replace(/[A-Z]/g, ' $&').toLowerCase()
const guessesIn = (entry: Entry): string[] => [...new Set(withParts(entry).flatMap(guessesOf))].map(inWords)
const isGuessed = (entry: Entry): boolean => withParts(entry).some(part => part.inferred !== undefined)
const guessedCount = computed(() => entries.value.filter(isGuessed).length)

const rows = computed(() => {
  const all = rowsOf(entries.value)
  if (query.value === '' && !guessedOnly.value) return all
  const named = all.map(({ key, entry }) => ({ key, value: entry.id, label: props.nameOf(entry) }))
  const found = new Set(search(named, query.value).map(({ key }) => key))
  return all.filter(
    ({ key, entry }) => key === edited.value || (found.has(key) && (!guessedOnly.value || isGuessed(entry))),
  )
})
watch([query, guessedOnly], () => (edited.value = undefined))

const current = computed(() => rows.value.find(({ key }) => key === selected.value) ?? rows.value.at(0))

function select({ key, entry }: EntryRow<Entry>): void {
  selected.value = edited.value = key
  emit('select', entry.id)
}

watch(
  () => props.selectedId,
  id => {
    const index = entries.value.findIndex(entry => entry.id === id)
    if (index >= 0) selected.value = edited.value = index
  },
  { immediate: true },
)

// Renaming an entry keeps it selected in the other views.
watch(entries, (next, before) => {
  const [was, is] = [before.at(selected.value)?.id, next.at(selected.value)?.id]
  if (next.length === before.length && was === props.selectedId && is !== undefined && is !== was) emit('select', is)
})

function confirmGuesses({ key, entry }: EntryRow<Entry>): void {
  store.edit(`Confirm ${props.nameOf(entry)}`, file => {
    for (const part of withParts(props.listOf(file)[key])) delete part.inferred
  })
}
</script>

<template>
  <div class="split">
    <div class="view fill">
      <div class="bar">
        <input
          v-model="query"
          class="control filter"
          type="search"
          placeholder="Filter"
          :aria-label="`Filter ${noun}s`"
        />
        <CheckInput
          v-if="guessedCount > 0 || guessedOnly"
          v-model="guessedOnly"
          :label="`Inferred (${guessedCount})`"
        />
        <span class="spacer" />
        <NButton size="small" @click="emit('add')">Add {{ noun }}</NButton>
      </div>
      <RowTable
        class="fill"
        :label="`Table of ${noun}s`"
        :empty="entries.length > 0 ? `No ${noun} matches.` : empty"
        :columns
        :rows
        :selected="current?.key"
        @select="select"
      />
    </div>
    <div v-if="current" class="view" :style="{ flex: `0 0 ${detailWidth}` }">
      <slot :index="current.key" />
      <div v-if="isGuessed(current.entry)" class="bar guesses">
        <p class="fill">Inferred on import: {{ guessesIn(current.entry).join(', ') }}</p>
        <NButton size="tiny" @click="confirmGuesses(current)">Confirm</NButton>
      </div>
    </div>
  </div>
</template>

<style scoped>
.guesses {
  background: var(--warning-soft);
}
</style>
