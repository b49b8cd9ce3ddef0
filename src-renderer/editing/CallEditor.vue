<script setup lang="ts">
import { NButton, NDropdown } from 'naive-ui'
import { computed, h } from 'vue'
import * as z from 'zod'
import { MINUTE } from '../../src-main/railway/calendar/time'
import type { CallEntry } from '../../src-main/railway/file/project-file'
import { withNames } from '../../src-main/railway/model/names'
import { linksOf } from '../../src-main/railway/routes/routes'
import { RunTimes } from '../../src-main/railway/running-times/run-times'
import CheckInput from '../common/forms/CheckInput.vue'
import { SECONDS, TIME } from '../common/forms/typed-values'
import RowTable from '../common/RowTable.vue'
import { useAnalysisStore } from '../stores/analysis'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { remembered } from '../stores/remembered'
import { editableColumns, rowsOf, type EntryRow } from './cells'
import { dropEnd, extend, retime } from './edits/train-edits'

const UNKNOWN_RUN = 5 * MINUTE

const props = defineProps<{ index: number }>()
// Fixed, so that text which is still being typed when the selection moves goes to the train that it was meant for.
const { index } = { ...props }
const store = useProjectStore()
const shown = useDayStore()
const analysis = useAnalysisStore()
const carry = remembered('carry-times', z.boolean(), true)

const train = computed(() => store.file.trains[index])
const { value, check, choice, remove } = editableColumns<CallEntry>(
  file => file.trains[index].calls,
  ({ station }) => `the call at ${store.stationName(station)}`,
)

const isFirst = ({ key }: EntryRow<CallEntry>): boolean => key === 0
const isLast = ({ key }: EntryRow<CallEntry>): boolean => key === train.value.calls.length - 1
const isEnd = (row: EntryRow<CallEntry>): boolean => isFirst(row) || isLast(row)

/** What is said of each call's conflicts, at the station or on the run from it. */
const conflicts = computed(() => {
  const messages = new Map<number | undefined, string>()
  for (const { events, message } of analysis.conflicts) {
    for (const { train: id, call } of events)
      if (id !== undefined && shown.sourceOf(id) === train.value.id)
        messages.set(call, withNames(shown.project, message))
  }
  return messages
})

function stationCell({ key, entry }: EntryRow<CallEntry>) {
  const title = conflicts.value.get(key)
  const name = store.stationName(entry.station)
  return title ? h('span', { class: 'warning', title }, `⚠ ${name}`) : name
}

function timeColumn(title: string, field: 'arrival' | 'departure') {
  return value(title, 78, field, TIME, {
    required: true,
    absent: field === 'arrival' ? isFirst : isLast,
    set: (_, time = '', file, call) => retime(file.trains[index], call, field, time, carry.value),
  })
}

const trackChoices = (tracks: { id: string }[] = []) => [
  { label: '–' },
  ...tracks.map(({ id }) => ({ value: id, label: id })),
]

function lineChoices(call: CallEntry) {
  const { calls } = train.value
  const next = calls.at(calls.indexOf(call) + 1)?.station ?? ''
  return trackChoices(linksOf(store.project).get(call.station)?.get(next)?.section.tracks)
}

const columns = [
  { title: 'Station', width: 120, cell: stationCell },
  timeColumn('Arrival', 'arrival'),
  timeColumn('Departure', 'departure'),
  check('Stop', 42, 'stop', false),
  choice('Track', 50, 'track', ({ station }) => trackChoices(store.project.stations.get(station)?.tracks)),
  choice('Line', 46, 'line', lineChoices, { absent: isLast }),
  value('Min dwell', 74, 'minDwell', SECONDS, { absent: isEnd }),
  value('Min run', 88, 'minRun', SECONDS, { absent: isLast }),
  remove(
    (file, call) => dropEnd(file.trains[index], call),
    row => !isEnd(row) || train.value.calls.length === 2,
  ),
]

const onward = computed(() => linksOf(store.project).get(train.value.calls[train.value.calls.length - 1].station))
const onwardOptions = computed(() =>
  Array.from(onward.value?.keys() ?? [], key => ({ key, label: store.stationName(key) })),
)

function runOn(station: string): void {
  const { project } = store
  const link = onward.value?.get(station)
  const model = project.trains.find(({ id }) => id === train.value.id)
  const runTime = link && model && new RunTimes(project, project.trains).like(model)(link)
  store.edit(`Extend train ${train.value.id}`, file => extend(file.trains[index], station, runTime ?? UNKNOWN_RUN))
}
</script>

<template>
  <div class="view fill">
    <div class="bar">
      <h2 class="fill clip">Train {{ train.number ?? train.id }}</h2>
      <CheckInput v-model="carry" label="Later times move too" />
      <NDropdown trigger="click" size="small" :options="onwardOptions" @select="runOn">
        <NButton size="small">Extend to…</NButton>
      </NDropdown>
    </div>
    <RowTable class="fill" :label="`Calls of train ${train.id}`" :columns :rows="rowsOf(train.calls)" />
  </div>
</template>
