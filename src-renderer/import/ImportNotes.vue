<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../common/words'
import type { ImportResult } from './preview'

const { notes } = defineProps<{ notes: ImportResult['notes'] }>()

const LABELS = { differs: 'Differs', skipped: 'Skipped', assumed: 'Assumed' }
const gravestFirst = computed(() => Object.keys(LABELS).flatMap(own => notes.filter(({ kind }) => kind === own)))
</script>

<template>
  <ul v-if="notes.length > 0" class="scroll" aria-label="Assumed and skipped" tabindex="0">
    <li v-for="{ kind, text, count, examples } in gravestFirst" :key="text">
      <b :class="kind === 'assumed' ? 'muted' : 'warning'">{{ LABELS[kind] }}</b>
      <details v-if="count > 0" class="fill">
        <summary>
          {{ text }} <span class="muted">({{ formatNumber(count) }})</span>
        </summary>
        <p class="muted">
          {{ examples.join(', ') }}
          <template v-if="count > examples.length">and {{ formatNumber(count - examples.length) }} more</template>
        </p>
      </details>
      <p v-else class="fill">{{ text }}</p>
    </li>
  </ul>
  <p v-else class="empty">Nothing was assumed or skipped.</p>
</template>

<style scoped>
ul {
  padding: 4px 8px;
}

li {
  display: flex;
  padding: 1px 0;
}

b {
  width: 66px;
  font-weight: 600;
}

summary {
  cursor: pointer;
}

p {
  padding-left: 14px;
}
</style>
