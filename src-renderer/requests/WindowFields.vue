<script setup lang="ts">
import type { WindowEntry } from '../../src-main/railway/file/project-file'
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'

/** `bounded` demands both ends; otherwise any one of the three times will do. */
defineProps<{ title: string; path: string; bounded?: boolean }>()
const window = defineModel<WindowEntry>({ required: true })

const FIELDS = [
  { field: 'earliest', label: 'Earliest' },
  { field: 'wish', label: 'Wished' },
  { field: 'latest', label: 'Latest' },
] as const
</script>

<template>
  <div role="group" :aria-label="title">
    <h3>{{ title }}</h3>
    <div class="row">
      <ValueInput
        v-for="{ field, label } in FIELDS"
        :key="field"
        v-model="window[field]"
        placeholder="hh:mm"
        :label
        :path="`${path}.${field}`"
        :notation="TIME"
        :required="bounded ? field !== 'wish' : field === 'earliest' && !window.wish && !window.latest"
      />
    </div>
  </div>
</template>
