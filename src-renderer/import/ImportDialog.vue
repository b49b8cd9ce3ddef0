<script setup lang="ts">
import { NButton, NModal } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ChosenFile, ReadPurpose } from '../../src-main/desktop/api'
import { formatDay } from '../../src-main/railway/calendar/day'
import { daysIn } from '../../src-main/railway/calendar/day-set'
import { readPeriod } from '../../src-main/railway/calendar/days-entry'
import { daysInWords } from '../../src-main/railway/calendar/days-in-words'
import { countOf } from '../common/words'
import { today } from '../days/typed-dates'
import ExportPreview from '../export/ExportPreview.vue'
import { runJob } from '../run-job'
import { useDocumentStore } from '../stores/document'
import { useLayoutStore } from '../stores/layout'
import { useNoticeStore } from '../stores/notices'
import { replacedBy, useProjectStore } from '../stores/project'
import ColumnMapping from './ColumnMapping.vue'
import ImportDays from './ImportDays.vue'
import ImportNotes from './ImportNotes.vue'
import ImportSettings from './ImportSettings.vue'
import { useLastImportStore } from './last-import'
import { useImportPreview, type ImportOptions, type ImportProgress } from './preview'
import RequestPreview from './RequestPreview.vue'

const {
  files: dropped = [],
  keepsRequests,
  updates,
} = defineProps<{
  files?: ChosenFile[]
  /** It loads more days for the open project, whose railway and requests stay. */
  keepsRequests?: boolean
  /** It puts a new timetable on the open project's railway. */
  updates?: boolean
}>()
const emit = defineEmits<{ close: [] }>()
const projectStore = useProjectStore()
const notices = useNoticeStore()

const STAGES: Record<ImportProgress['stage'], string> = {
  opening: 'Opening the files…',
  reading: 'Reading the trains…',
  inferring: 'Working out the network and the tracks…',
  checking: 'Checking the project…',
}

const title = updates ? 'Update timetable' : 'Import'
const lastImport = useLastImportStore()
const again = keepsRequests ? lastImport.source : undefined

const isOnto = keepsRequests || updates
/** An update chooses its days by the project's. */
const firstDays = (): ImportOptions => (updates ? {} : { period: 'all' })

const files = shallowRef(again?.files ?? dropped)
const days = shallowRef(firstDays())
const settings = shallowRef<ImportOptions>({ encoding: again?.settings.encoding })
const mapping = shallowRef<ImportOptions>(again?.mapping ?? {})
const tab = ref<'Columns' | 'Diagram'>('Columns')
const { progress, outcome } = useImportPreview(
  files,
  computed(() => ({ fileResolution: true, ...days.value, ...settings.value, ...mapping.value })),
  isOnto,
)

const result = computed(() => (outcome.value?.ok ? outcome.value.value : undefined))
const showsColumns = computed(() => tab.value === 'Columns' && progress.value.table !== undefined)
const diagram = computed(() => result.value && { project: result.value.file, format: 'svg' })
const newRequests = computed(() => result.value?.file.requests?.slice(projectStore.file.requests?.length) ?? [])
const summary = computed(() => {
  if (!result.value) return ''
  const { trains, stations, sections, requests = [], connections = [] } = result.value.file
  if (result.value.onlyRequests) {
    const added = connections.length - (projectStore.file.connections?.length ?? 0)
    const more = added > 0 ? ` and ${countOf(added, 'connection')}` : ''
    return `${countOf(newRequests.value.length, 'request')}${more} for ${projectStore.file.name}`
  }
  const sizes = Object.entries({
    train: trains,
    station: stations,
    section: sections,
    connection: connections,
    request: requests,
  })
  const { period } = result.value.file
  const counts = sizes.flatMap(([noun, { length }]) => (length > 0 ? countOf(length, noun) : [])).join(', ')
  return period ? `${counts}, ${daysInWords(daysIn(readPeriod(period)), { year: true })}` : counts
})

function use(chosen: ChosenFile[]): void {
  if (chosen.length > 0) [files.value, days.value, settings.value, mapping.value] = [chosen, firstDays(), {}, {}]
}
watch(() => dropped, use)

async function choose(purpose: ReadPurpose): Promise<void> {
  const chosen = await window.railslot.chooseFiles(purpose)
  if (!chosen.ok) notices.fail('No file was chosen', chosen.failure)
  else if (purpose !== 'map') use(chosen.value)
  else if (chosen.value.length > 0) files.value = [...files.value, ...chosen.value]
}

async function saveTemplate(): Promise<void> {
  const target = await window.railslot.chooseTarget('Railslot template.xlsx')
  if (!target.ok || !target.value) return
  const saved = await runJob('template', { handle: target.value.handle }).outcome
  if (saved.ok) notices.tell(`Saved ${target.value.name}`, 'Type over its tables, and import it.')
  else notices.fail('The template was not saved', saved.failure)
}

async function finish(): Promise<void> {
  if (!result.value) return
  const { file, onlyRequests } = result.value
  const told = summary.value
  const isDone = onlyRequests
    ? projectStore.edit('Import requests', draft =>
        Object.assign(draft, { requests: file.requests, connections: file.connections }),
      )
    : isOnto
      ? projectStore.edit(updates ? 'Update the timetable' : 'Load the days', replacedBy(file))
      : await useDocumentStore().replace(file)
  if (!isDone) return
  if (!onlyRequests) lastImport.source = { files: files.value, settings: settings.value, mapping: mapping.value }
  useLayoutStore().show(onlyRequests ? 'requests' : 'diagram')
  notices.tell(`Imported ${told}`)
  emit('close')
}
</script>

<template>
  <NModal
    show
    preset="card"
    size="small"
    :title
    :aria-label="title"
    :mask-closable="false"
    :style="{ width: files.length > 0 ? 'min(1180px, 96vw)' : '520px' }"
    @update:show="emit('close')"
  >
    <div v-if="files.length === 0" class="stack">
      <p v-if="keepsRequests">Choose the timetable that this project came from, to load more of its days.</p>
      <p v-else-if="updates">
        Choose the new timetable. Your railway, requests, pins and closures in force stay, and you will see what no
        longer fits before anything changes.
      </p>
      <p v-else>
        Choose a timetable in CSV, Excel, GTFS, railML, NeTEx or CIF, or drop it here. OpenStreetMap maps and tables of
        stations and sections can come with it. A table of requests is added to the open project.
      </p>
      <div class="row">
        <NButton size="small" type="primary" @click="choose('timetable')">Choose files…</NButton>
        <NButton size="small" @click="choose('timetable-folder')">Choose a folder…</NButton>
        <span class="spacer" />
        <NButton v-if="!updates" size="small" @click="saveTemplate">Save a template…</NButton>
      </div>
    </div>
    <div v-else class="stack">
      <div class="body">
        <div class="stack settings scroll">
          <h2 v-for="{ handle, name } in files" :key="handle" class="clip" :title="name">{{ name }}</h2>
          <div class="row">
            <NButton size="tiny" @click="choose('timetable')">Choose files…</NButton>
            <NButton size="tiny" @click="choose('timetable-folder')">Choose a folder…</NButton>
          </div>
          <template v-if="!result?.onlyRequests">
            <button class="plain link" title="OpenStreetMap's tracks, loops and lengths" @click="choose('map')">
              Add a map…
            </button>
            <ImportDays
              :key="`days ${files[0].handle}`"
              :file-period="progress.period"
              :starts-with-one="updates && !projectStore.file.period"
              :used-date="result?.file.date"
              :needed-date="keepsRequests ? (projectStore.file.date ?? formatDay(today())) : undefined"
              @change="days = $event"
            />
            <ImportSettings
              :key="files[0].handle"
              :stations="progress.stations"
              :initial="settings"
              :keeps-railway="isOnto"
              @change="settings = $event"
            />
          </template>
          <p v-if="isOnto" class="muted">Your railway, requests and policy stay. The trains are read anew.</p>
        </div>
        <div class="fill view panes">
          <div v-if="progress.table" class="bar" role="radiogroup" aria-label="Preview">
            <label v-for="name in ['Columns', 'Diagram']" :key="name">
              <input v-model="tab" type="radio" name="preview" :value="name" /> {{ name }}
            </label>
          </div>
          <ColumnMapping v-if="showsColumns && progress.table" v-model="mapping" class="fill" :table="progress.table" />
          <RequestPreview v-else-if="result?.onlyRequests" class="fill" :file="result.file" :requests="newRequests" />
          <div v-else-if="diagram" class="fill picture"><ExportPreview :input="diagram" /></div>
          <div class="view notes" :class="{ alone: !showsColumns && !result }">
            <ImportNotes v-if="result" :notes="result.notes" />
            <p v-else-if="outcome && !outcome.ok" class="danger scroll" role="alert">{{ outcome.failure.message }}</p>
            <div v-else class="empty" role="status">
              <progress :value="Object.keys(STAGES).indexOf(progress.stage) + 0.5" max="4" aria-label="Progress" />
              <p>{{ STAGES[progress.stage] }}</p>
            </div>
          </div>
        </div>
      </div>
      <div class="row">
        <p class="fill" role="status" aria-label="What is imported">{{ summary }}</p>
        <NButton size="small" @click="emit('close')">Cancel</NButton>
        <NButton size="small" type="primary" :disabled="!result" @click="finish">
          {{ result?.onlyRequests ? 'Add requests' : updates ? 'Update' : keepsRequests ? 'Load' : 'Import' }}
        </NButton>
      </div>
    </div>
  </NModal>
</template>

<style scoped>
.body {
  display: flex;
  gap: 14px;
  height: min(720px, 100vh - 140px);
}

.settings {
  flex: none;
  width: 230px;
}

h2 {
  flex: none;
}

.panes {
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 4px;
}

.picture {
  display: flex;
  padding: 8px;
  background: var(--chrome);
}

.notes {
  flex: none;
  height: 33%;
  border-top: 1px solid var(--border);
}

.notes.alone {
  flex: 1;
  border: 0;
}

[role='alert'] {
  margin: auto;
  padding: 12px;
  white-space: pre-line;
}
</style>
