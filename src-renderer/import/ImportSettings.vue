<script setup lang="ts">
// Which day, which line and which hours to keep.
import { computed, ref, watch } from 'vue'
import { parseOptionalTime } from '../../src-main/railway/calendar/time'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import FormField from '../common/forms/FormField.vue'
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import SearchSelect from '../common/search/SearchSelect.vue'
import type { ImportOptions, ImportProgress } from './preview'

const { stations = [], usedDate = undefined } = defineProps<{
  stations?: ImportProgress['stations']
  /** The day that the import chose by itself. */
  usedDate?: string
}>()
const emit = defineEmits<{ change: [options: ImportOptions] }>()

const ENCODINGS = [
  { value: undefined, label: 'Detect' },
  { value: 'utf-8', label: 'UTF-8' },
  { value: 'windows-1252', label: 'Western European (1252)' },
  { value: 'windows-1250', label: 'Central European (1250)' },
  { value: 'windows-1251', label: 'Cyrillic (1251)' },
  { value: 'windows-1253', label: 'Greek (1253)' },
  { value: 'windows-1254', label: 'Turkish (1254)' },
  { value: 'windows-1257', label: 'Baltic (1257)' },
  { value: 'macintosh', label: 'Mac Roman' },
  { value: 'shift_jis', label: 'Japanese (Shift JIS)' },
  { value: 'gbk', label: 'Chinese (GBK)' },
]

const date = ref<string>()
const [first, via, last] = [ref<string>(), ref<string>(), ref<string>()]
const [from, until] = [ref<string>(), ref<string>()]
const encoding = ref<string>()

const shownDate = ref(usedDate)
watch(
  () => date.value ?? usedDate,
  known => (shownDate.value = known ?? shownDate.value),
)

const candidates = computed(() => stations.map(({ id, name }) => ({ value: id, label: name })))
const hasBothEnds = computed(() => first.value !== undefined && last.value !== undefined)

watch([date, first, via, last, from, until, encoding], () =>
  emit('change', {
    date: date.value,
    corridor: hasBothEnds.value ? [first.value, via.value, last.value].flatMap(id => id ?? []) : undefined,
    from: parseOptionalTime(from.value),
    until: parseOptionalTime(until.value),
    encoding: encoding.value,
  }),
)
</script>

<template>
  <FormField label="Day of service">
    <input
      class="control"
      type="date"
      max="9999-12-31"
      aria-label="Day of service"
      :value="shownDate"
      @change="date = ($event.target as HTMLInputElement).value || undefined"
    />
  </FormField>
  <h3>Keep one corridor</h3>
  <SearchSelect v-model="first" label="From station" :candidates placeholder="The whole network" />
  <SearchSelect v-model="last" label="To station" :candidates :hint="first && !last ? 'Choose both ends' : undefined" />
  <SearchSelect v-if="hasBothEnds" v-model="via" label="Via" :candidates placeholder="The shortest way" />
  <h3>Keep a range of time</h3>
  <div class="row">
    <ValueInput v-model="from" label="From" :notation="TIME" />
    <ValueInput v-model="until" label="Until" :notation="TIME" />
  </div>
  <ChoiceInput v-model="encoding" label="Text encoding" :choices="ENCODINGS" />
</template>

<style scoped>
h3 {
  margin: 6px 0 -4px;
  color: var(--text);
}
</style>
