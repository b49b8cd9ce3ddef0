<script setup lang="ts">
import { computed } from 'vue'
import { categoriesOf } from '../../src-main/pictures/marks/palette'
import { MINUTE } from '../../src-main/railway/calendar/time'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { useProjectStore } from '../stores/project'
import { useReadingStore } from './reading-store'

const SIZES = [
  { value: 0, label: 'All trains' },
  { value: 1, label: 'Changed trains' },
  ...[1, 3, 5, 10, 30].map(minutes => ({ value: minutes * MINUTE, label: `Changed by ${minutes} min or more` })),
]
const SPACINGS = [
  { value: 'distance', label: 'By distance' },
  { value: 'time', label: 'By running time' },
  { value: 'even', label: 'Evenly' },
] as const

const reading = useReadingStore()
const projectStore = useProjectStore()
const categories = computed(() => categoriesOf(projectStore.project))
</script>

<template>
  <div class="options" role="group" aria-label="How to read the diagram">
    <ChoiceInput v-model="reading.spacing" label="Space the stations" :choices="SPACINGS" />
    <ChoiceInput v-model="reading.leastChange" label="Trains shown" :choices="SIZES" />
    <CheckInput v-model="reading.shadesDelay" label="Shade by delay" />
    <template v-if="categories.length > 1">
      <span class="muted">Categories</span>
      <div class="categories">
        <CheckInput
          v-for="category in categories"
          :key="category"
          :label="category || 'No category'"
          :model-value="!reading.hiddenCategories.has(category)"
          @update:model-value="reading.showCategory(category, $event)"
        />
      </div>
    </template>
    <button v-if="reading.isFiltered" class="plain link" @click="reading.showAll">Show all trains</button>
  </div>
</template>

<style scoped>
.options,
.categories {
  display: grid;
  gap: 8px;
  width: 220px;
}

.categories {
  gap: 2px;
  max-height: 200px;
  overflow: hidden auto;
}
</style>
