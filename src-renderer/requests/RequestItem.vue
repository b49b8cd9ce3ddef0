<script setup lang="ts">
import { computed } from 'vue'
import { daysInEither, hasDay, hasNoDays, NO_DAYS } from '../../src-main/railway/calendar/day-set'
import { readDays } from '../../src-main/railway/calendar/days-entry'
import { parseTime } from '../../src-main/railway/calendar/time'
import type { RequestEntry } from '../../src-main/railway/file/project-file'
import CheckInput from '../common/forms/CheckInput.vue'
import IconButton from '../common/IconButton.vue'
import { dropTies, isTrainOf } from '../editing/edits/references'
import { removeAndTell } from '../editing/edits/removal'
import { useDayStore } from '../stores/day'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'
import { useViewStore, type Focus } from '../stores/view'
import { freeRequestId, REQUEST_KINDS } from './initial-request'
import { outcomeOf } from './request-outcome'
import { describeRequest, requestDaysWords } from './request-words'

const { request } = defineProps<{ request: RequestEntry }>()
const store = useProjectStore()
const solve = useSolveStore()
const view = useViewStore()

const shown = useDayStore()

const enabled = computed(() => request.enabled !== false)
const words = computed(() => describeRequest(store.project, request))
const days = computed(() => requestDaysWords(store.file, request))
const outcome = computed(() => (enabled.value && solve.plan ? outcomeOf(request, solve.plan) : undefined))

function focusOf(): Focus {
  const { starts = [] } = outcome.value ?? {}
  const asked = shown.period && readDays(request.days, shown.period, store.file.calendars)
  const placed = starts.reduce((all, { days = NO_DAYS }) => daysInEither(all, days), NO_DAYS)
  const day = shown.nearest(hasNoDays(placed) ? asked : placed)
  const time = starts.find(({ days }) => !days || day === undefined || hasDay(days, day))?.time
  if (request.type === 'delay') return { day, train: request.train, place: { kind: 'station', id: request.station } }
  if (request.type === 'train') return time === undefined ? { day } : { day, train: request.id, time }
  if (request.type === 'restriction')
    return { day, place: { kind: 'section', id: request.section }, time: parseTime(request.from) }
  const closure = store.project.closures.find(({ id }) => id === request.id)
  const track = closure?.tracks.at(0)
  return { day, place: track && { kind: track.kind, id: track.place }, time: time ?? closure?.start.earliest }
}

function select(): void {
  view.selectedRequest = request.id
  view.selectedTrain = undefined
  if (enabled.value) view.reveal(focusOf())
  if (outcome.value?.placed === false && !solve.stale) useLayoutStore().show('options')
}

const edit = (): void => view.openForm({ kind: 'edit', id: request.id })

function change(label: string, apply: (requests: RequestEntry[], index: number) => unknown): void {
  const index = store.file.requests?.indexOf(request) ?? -1
  store.edit(`${label} ${request.id}`, file => file.requests && apply(file.requests, index))
}

function enable(on: boolean): void {
  change(on ? 'Switch on' : 'Switch off', (requests, index) => (requests[index].enabled = on ? undefined : false))
}

function duplicate(): void {
  const copy = { ...request, id: freeRequestId(store.file, request.type) }
  change('Duplicate', (requests, index) => requests.splice(index + 1, 0, copy))
}

function remove(): void {
  const { id, type } = request
  removeAndTell(`Remove ${id}`, file => {
    file.requests = file.requests?.filter(other => other.id !== id)
    return type === 'train' ? dropTies(file, train => isTrainOf(id, train)) : []
  })
}
</script>

<template>
  <li :aria-label="request.id" :aria-current="view.selectedRequest === request.id" :class="{ off: !enabled }">
    <CheckInput bare :label="`Include ${request.id}`" :model-value="enabled" @update:model-value="enable" />
    <button class="plain fill summary" @click="select" @dblclick="edit" @keydown.delete="remove">
      <span class="clip title">
        <strong>{{ request.id }}</strong> <span class="muted">{{ REQUEST_KINDS[request.type].title }}</span>
      </span>
      <span class="clip" :title="words.where">{{ words.where }}</span>
      <span v-if="enabled && days" class="clip" :title="days">{{ days }}</span>
      <span class="muted">{{ enabled ? words.when : 'Switched off' }}</span>
      <span
        v-if="outcome"
        class="outcome"
        :class="solve.stale ? 'muted' : outcome.placed ? 'success' : 'danger'"
        :title="outcome.text"
      >
        {{ solve.stale ? 'Last solve:' : outcome.placed ? '✓' : '✕' }} {{ outcome.text }}
      </span>
    </button>
    <div class="actions">
      <IconButton icon="edit" :label="`Edit ${request.id}`" @click="edit" />
      <IconButton icon="copy" :label="`Duplicate ${request.id}`" @click="duplicate" />
      <IconButton icon="remove" :label="`Remove ${request.id}`" @click="remove" />
    </div>
  </li>
</template>

<style scoped>
li {
  position: relative;
  display: flex;
  gap: 8px;
  padding: 7px 10px;
  border-bottom: 1px solid var(--border);
}

li:hover {
  background: var(--surface-alt);
}

li[aria-current='true'] {
  background: var(--accent-soft);
}

.summary {
  outline-offset: 2px;
}

.summary > span {
  display: block;
}

.off .summary {
  color: var(--text-muted);
}

.title {
  margin-right: 76px;
}

.summary > .outcome {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 4;
}

.actions {
  position: absolute;
  top: 3px;
  right: 4px;
  display: flex;
  opacity: 0.55;
}

li:is(:hover, :focus-within) .actions {
  opacity: 1;
}
</style>
