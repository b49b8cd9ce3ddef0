<script setup lang="ts">
// The planner's pins, and what the last repair made of them.
import { NButton } from 'naive-ui'
import { computed, watch } from 'vue'
import CheckInput from '../common/forms/CheckInput.vue'
import IconButton from '../common/IconButton.vue'
import { countOf, daysWords } from '../common/words'
import { useDayStore } from '../stores/day'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { pinRows, type PinRow } from './pin-rows'
import { useRepairStore } from './repair-store'

const store = useProjectStore()
const shown = useDayStore()
const view = useViewStore()
const repairs = useRepairStore()
const rows = computed(() => pinRows(store.file, store.project))

const show = ({ train, time, days }: PinRow): void => view.reveal({ train, time, day: shown.nearest(days) })

// A pin that cannot be kept must not go unseen.
watch(
  () => repairs.report?.failed,
  failed => failed && (useLayoutStore().panes.side.open = true),
)
</script>

<template>
  <section v-show="!view.form" aria-label="Adjustments">
    <div class="row">
      <h3 v-if="rows.length > 0" class="fill">Pins</h3>
      <CheckInput v-model="repairs.asIEdit" label="Solve as I edit" />
    </div>
    <div
      v-if="repairs.report"
      class="report"
      :class="{ failed: repairs.report.failed }"
      role="status"
      aria-label="Repair"
    >
      <strong>{{ repairs.report.headline }}</strong>
      <p>{{ repairs.report.lines.join(' ') }}</p>
      <NButton v-if="repairs.report.failed" size="tiny" @click="store.undo">Take it back</NButton>
    </div>
    <ul v-if="rows.length > 0" class="scroll" aria-label="Pins">
      <li v-for="(row, index) in rows" :key="index" class="row">
        <div class="fill">
          <button class="plain" @click="show(row)">
            <strong>{{ row.name }}</strong> <span class="muted">{{ daysWords(row.days) }}</span>
          </button>
          <p v-if="row.lines.length === 1">{{ row.lines[0].text }}</p>
          <details v-else>
            <summary class="clip">{{ countOf(row.lines.length, 'pin') }} · {{ row.lines[0].text }}</summary>
            <p v-for="{ text, remove } in row.lines" :key="text" class="row">
              <span class="fill">{{ text }}</span>
              <IconButton
                icon="close"
                :label="`Remove the pin ${text}`"
                @click="store.edit(`Remove a pin of ${row.name}`, remove)"
              />
            </p>
          </details>
        </div>
        <IconButton icon="remove" :label="`Unpin ${row.name}`" @click="store.edit(`Unpin ${row.name}`, row.remove)" />
      </li>
    </ul>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 6px;
  max-height: 45%;
  padding: 6px 6px 6px 10px;
  border-top: 1px solid var(--border);
}

.report {
  padding: 5px 8px;
  border-radius: 4px;
  background: var(--accent-soft);
  font-size: 12px;
  overflow-wrap: anywhere;
}

.failed {
  background: var(--danger-soft);
}

ul {
  min-height: 0;
  margin: 0;
  padding: 0;
}

li {
  align-items: start;
  padding-bottom: 4px;
}

li :is(p, summary) {
  font-size: 12px;
}
</style>
