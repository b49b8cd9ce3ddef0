<script setup lang="ts">
import { NButton, NModal } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import * as z from 'zod'
import type { ChosenFile } from '../../src-main/desktop/api'
import { formatDay } from '../../src-main/railway/calendar/day'
import { daysIn } from '../../src-main/railway/calendar/day-set'
import { daysInWords } from '../../src-main/railway/calendar/days-in-words'
import { formatClock, MINUTE, parseOptionalTime } from '../../src-main/railway/calendar/time'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import FormField from '../common/forms/FormField.vue'
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { dateNotation } from '../days/typed-dates'
import { usePictureStore } from '../diagram/store'
import { usePeriod } from '../robustness/study'
import { runJob } from '../run-job'
import { useDayStore } from '../stores/day'
import { useNoticeStore } from '../stores/notices'
import { useProjectStore } from '../stores/project'
import { remembered } from '../stores/remembered'
import { useSolveStore } from '../stores/solve'
import { useViewStore } from '../stores/view'
import { exportChoices, isForPeople, suggestedName, type ExportChoice } from './choices'
import AudienceFields, { type Audience } from './AudienceFields.vue'
import ExportPreview from './ExportPreview.vue'
import { saveExport, type ExportInput } from './save-export'

const emit = defineEmits<{ close: [] }>()
const projectStore = useProjectStore()
const solve = useSolveStore()
const view = useViewStore()
const pictures = usePictureStore()

const PAPERS = (['A4', 'A3'] as const).map(value => ({ value, label: value }))
const TIMETABLES = [
  { value: 'revision', label: 'The revision' },
  { value: 'master', label: 'The master' },
] as const

const choices = shallowRef<ExportChoice[]>([])
const choice = shallowRef<ExportChoice>()
const typeIndex = ref(0)
const lastChoice = remembered('export-choice', z.string(), '')
const paper = remembered('export-paper', z.enum(['A4', 'A3']), 'A4')
const timetable = ref<'revision' | 'master'>('revision')
const from = ref<string | undefined>(formatClock(Math.floor(pictures.time.from / MINUTE) * MINUTE))
const until = ref<string | undefined>(formatClock(Math.ceil(pictures.time.to / MINUTE) * MINUTE))
const date = ref('')
const shown = useDayStore()
/** Of a picture of a dated project. */
const pictured = ref(shown.day === undefined ? undefined : formatDay(shown.day))
const audience = shallowRef<Audience>({})
const extension = ref(true)
const feed = shallowRef<ChosenFile>()
const busy = ref(false)
const failure = ref<string>()

void runJob('exportFormats', {}).outcome.then(outcome => {
  if (!outcome.ok) return (failure.value = outcome.failure.message)
  choices.value = exportChoices(outcome.value)
  choice.value = choices.value.find(({ id }) => id === lastChoice.value) ?? choices.value[0]
})

watch(choice, () => {
  typeIndex.value = 0
  failure.value = undefined
  audience.value = { ...audience.value, station: undefined, train: undefined }
})

const fileType = computed(() => choice.value?.fileTypes.at(typeIndex.value))
const isPicture = computed(() => choice.value?.format === 'svg')
const needsDate = computed(
  () =>
    ['gtfs', 'gtfs-rt', 'cif', 'railml'].includes(choice.value?.format ?? '') &&
    !projectStore.project.date &&
    !shown.period,
)
const takesFeed = computed(() => choice.value?.format === 'gtfs' && projectStore.file.importedFrom?.format === 'gtfs')
const result = computed(() => (timetable.value === 'revision' && solve.plan ? solve.result : undefined))

const pictureOptions = computed((): ExportInput['options'] => ({
  date: pictured.value,
  paper: paper.value,
  show: view.mode === 'revision' ? 'revision' : 'both',
  from: parseOptionalTime(from.value),
  until: parseOptionalTime(until.value),
  ...(choice.value?.id === 'occupancy' && pictures.place
    ? { [pictures.place.kind]: pictures.place.id }
    : { corridor: pictures.routeInSight, swap: pictures.swapped }),
}))

/** The notice's diagram is of the corridor in the window. */
const noticeOptions = computed(
  () => choice.value?.id === 'notice' && pictures.route.length > 0 && { corridor: pictures.route },
)

const comparesVariants = computed(
  () => choice.value?.id === 'notice' && !!result.value && !!projectStore.file.variants?.length,
)
const studies = ref(false)
const studied = usePeriod()

const input = computed((): ExportInput => ({
  // A variant may have been kept since the plan was found.
  project: { ...(result.value?.file ?? projectStore.file), variants: projectStore.file.variants },
  robustness: comparesVariants.value && studies.value ? studied.times.value : undefined,
  timetable: result.value?.revision,
  format: choice.value?.format ?? '',
  options: isPicture.value
    ? pictureOptions.value
    : {
        date: date.value || undefined,
        extension: extension.value,
        ...noticeOptions.value,
        ...(isForPeople(choice.value?.format) && audience.value),
      },
}))

async function chooseFeed(): Promise<void> {
  const chosen = await window.railslot.chooseFiles('feed')
  if (chosen.ok) feed.value = chosen.value.at(0)
  else failure.value = chosen.failure.message
}

async function save(): Promise<void> {
  if (!choice.value || !fileType.value || busy.value) return
  busy.value = true
  try {
    const target = await window.railslot.chooseTarget(
      suggestedName(projectStore.file.name, choice.value, fileType.value),
    )
    if (!target.ok) failure.value = target.failure.message
    if (!target.ok || !target.value) return
    const page = { paper: paper.value, landscape: isPicture.value }
    const sourceHandle = takesFeed.value ? feed.value?.handle : undefined
    const outcome = await saveExport(
      { ...input.value, ...(sourceHandle && { sourceHandle }) },
      fileType.value,
      target.value.handle,
      page,
    )
    if (!outcome.ok) return void (failure.value = outcome.failure.message)
    lastChoice.value = choice.value.id
    useNoticeStore().tell(`Exported ${target.value.name}`)
    emit('close')
  } finally {
    busy.value = false
  }
}
</script>

<template>
  <NModal
    show
    preset="card"
    size="small"
    title="Export"
    aria-label="Export"
    :style="{ width: 'min(1000px, 94vw)' }"
    @update:show="emit('close')"
  >
    <form class="stack" @submit.prevent="save">
      <div class="body">
        <div class="stack settings scroll">
          <div role="radiogroup" aria-label="What to export">
            <label v-for="offered in choices" :key="offered.id">
              <input type="radio" name="choice" :checked="offered === choice" @change="choice = offered" />
              {{ offered.label }}
            </label>
          </div>
          <ChoiceInput v-if="solve.plan" v-model="timetable" label="Timetable" :choices="TIMETABLES" />
          <div v-if="choice && choice.fileTypes.length > 1" class="row">
            <ChoiceInput
              v-model="typeIndex"
              label="File type"
              :choices="choice.fileTypes.map(({ label }, value) => ({ value, label }))"
            />
            <ChoiceInput
              v-model="paper"
              label="Paper"
              :choices="PAPERS"
              :disabled="!isPicture && fileType?.made !== 'pdf'"
            />
          </div>
          <ValueInput
            v-if="isPicture && shown.day !== undefined"
            v-model="pictured"
            required
            label="Day"
            :notation="dateNotation(shown.day)"
          />
          <div v-if="isPicture" class="row">
            <ValueInput v-model="from" label="From" :notation="TIME" />
            <ValueInput v-model="until" label="Until" :notation="TIME" />
          </div>
          <p v-if="isPicture" class="muted">
            {{
              choice?.id === 'occupancy'
                ? 'Of the place in the Occupancy tab.'
                : 'Of the stations in sight on the diagram.'
            }}
          </p>
          <AudienceFields v-if="choice && isForPeople(choice.format)" v-model="audience" :format="choice.format" />
          <CheckInput
            v-if="comparesVariants"
            v-model="studies"
            label="With the variants’ robustness"
            :hint="`Under random delays, ${studied.inWords.value}. For other hours, pan the diagram first.`"
          />
          <template v-if="takesFeed">
            <NButton size="small" @click="chooseFeed">{{ feed ? feed.name : 'Choose the source feed…' }}</NButton>
            <p class="muted">
              {{
                feed
                  ? 'This feed is written whole, with the revision applied.'
                  : 'Without it, only the trains of this project are written.'
              }}
            </p>
          </template>
          <label v-if="choice?.format === 'railml'" class="row">
            <input v-model="extension" type="checkbox" /> With headways and clearances
          </label>
          <p v-if="!isPicture && !isForPeople(choice?.format) && shown.period" class="muted">
            Of the whole period, {{ daysInWords(daysIn(shown.period), { year: true }) }}, with the days of each train.
          </p>
          <FormField v-if="needsDate" label="Day of service">
            <input v-model="date" class="control" type="date" aria-label="Day of service" />
          </FormField>
        </div>
        <div class="fill preview">
          <ExportPreview v-if="choice" :input />
        </div>
      </div>
      <div class="row">
        <p v-if="failure" class="fill danger" role="alert">{{ failure }}</p>
        <p v-else-if="result && solve.stale" class="fill warning">
          The project has changed since this revision was found. It is exported as it was then.
        </p>
        <p v-else class="fill muted">{{ solve.plan ? '' : 'There is no revision yet, so the master is exported.' }}</p>
        <NButton size="small" @click="emit('close')">Cancel</NButton>
        <NButton size="small" type="primary" attr-type="submit" :disabled="!choice" :loading="busy">Export</NButton>
      </div>
    </form>
  </NModal>
</template>

<style scoped>
.body {
  display: flex;
  gap: 14px;
  height: min(620px, 100vh - 170px);
}

.settings {
  flex: none;
  width: 240px;
}

[role='radiogroup'] label {
  display: flex;
  gap: 7px;
  padding: 2px 6px;
  border-radius: 4px;
}

[type='radio'] {
  margin: 0;
}

[role='radiogroup'] label:has(:checked) {
  background: var(--accent-soft);
}

.preview {
  display: flex;
  padding: 10px;
  border-radius: 4px;
  background: var(--chrome);
}

[role='alert'] {
  white-space: pre-line;
}
</style>
