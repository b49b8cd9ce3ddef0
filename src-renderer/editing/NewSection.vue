<script setup lang="ts">
import { computed, ref } from 'vue'
import type { SectionEntry } from '../../src-main/railway/file/project-file'
import type { InputFault } from '../../src-main/railway/input-error'
import { linksOf } from '../../src-main/railway/routes/routes'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { AMOUNT } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { stationCandidates } from '../common/search/candidates'
import SearchSelect from '../common/search/SearchSelect.vue'
import { useProjectStore } from '../stores/project'
import FormDialog from './FormDialog.vue'

const LAYOUTS = [
  { value: 1, label: 'Single track' },
  { value: 2, label: 'Double track' },
]

const emit = defineEmits<{ added: [id: string]; close: [] }>()
const store = useProjectStore()
const stations = computed(() => stationCandidates(store.project))

// A line is usually entered from one end to the other, so offer the first station that nothing leads to yet.
const ids = [...store.project.stations.keys()]
const next = ids.findIndex((id, index) => index > 0 && !linksOf(store.project).has(id))
const from = ref(next > 0 ? ids[next - 1] : '')
const to = ref(next > 0 ? ids[next] : '')
const km = ref<number>()
const trackCount = ref(1)

function submit(): readonly InputFault[] {
  const id = `${from.value}-${to.value}`
  const tracks: SectionEntry['tracks'] =
    trackCount.value === 1
      ? [{ id: '1' }]
      : [
          { id: '1', normal: 'forward' },
          { id: '2', normal: 'backward' },
        ]
  const faults = store.tryEdit('Add a section', file =>
    file.sections.push({ id, from: from.value, to: to.value, km: km.value, tracks }),
  )
  if (faults.length === 0) emit('added', id)
  return faults
}
</script>

<template>
  <FormDialog title="New section" :submit @close="emit('close')">
    <div class="group stack">
      <div class="row">
        <SearchSelect v-model="from" required label="From" path="from" :candidates="stations" />
        <SearchSelect v-model="to" required label="To" path="to" :candidates="stations" />
      </div>
      <div class="row">
        <ValueInput v-model="km" label="Length (km)" path="km" :notation="AMOUNT" />
        <ChoiceInput v-model="trackCount" label="Tracks" :choices="LAYOUTS" />
      </div>
    </div>
  </FormDialog>
</template>
