<script setup lang="ts">
// Which line to keep, and how to read the text.
import { computed, ref, watch } from 'vue'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import SearchSelect from '../common/search/SearchSelect.vue'
import type { ImportOptions, ImportProgress } from './preview'

const { stations = [], initial } = defineProps<{
  stations?: ImportProgress['stations']
  initial: ImportOptions
  keepsRailway?: boolean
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

const [first, via, last] = [ref<string>(), ref<string>(), ref<string>()]
const encoding = ref(initial.encoding)
const fileResolution = ref(initial.fileResolution ?? true)

const candidates = computed(() => stations.map(({ id, name }) => ({ value: id, label: name })))
const hasBothEnds = computed(() => first.value !== undefined && last.value !== undefined)

watch([first, via, last, encoding, fileResolution], () =>
  emit('change', {
    corridor: hasBothEnds.value ? [first.value, via.value, last.value].flatMap(id => id ?? []) : undefined,
    encoding: encoding.value,
    fileResolution: fileResolution.value,
  }),
)
</script>

<template>
  <template v-if="!keepsRailway">
    <h3>Keep one corridor</h3>
    <SearchSelect v-model="first" label="From station" :candidates placeholder="The whole network" />
    <SearchSelect
      v-model="last"
      label="To station"
      :candidates
      :hint="first && !last ? 'Choose both ends' : undefined"
    />
    <SearchSelect v-if="hasBothEnds" v-model="via" label="Via" :candidates placeholder="The shortest way" />
    <CheckInput
      v-model="fileResolution"
      label="Times as coarse as the file’s"
      hint="Whole minutes stay whole in a revision."
    />
  </template>
  <ChoiceInput v-model="encoding" label="Text encoding" :choices="ENCODINGS" />
</template>

<style scoped>
h3 {
  margin: 6px 0 -4px;
  color: var(--text);
}
</style>
