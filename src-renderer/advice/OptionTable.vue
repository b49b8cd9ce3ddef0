<script setup lang="ts">
import { NButton } from 'naive-ui'
import { daysWords, formatNumber, hoursWords } from '../common/words'
import { useProjectStore } from '../stores/project'
import { useAdviceStore, type Placement } from './advice-store'
import { disturbanceWords } from './placement-words'

const { options } = defineProps<{ options: Placement[] }>()
const advice = useAdviceStore()
const store = useProjectStore()

const isSame = (option: Placement, other?: Placement): boolean =>
  option.from === other?.from && option.cost === other.cost
const toggle = (option: Placement): void => advice.preview(isSame(option, advice.previewed) ? undefined : option)

function routeWords({ via }: Placement): string {
  return via.length > 0 ? `By ${store.stationName(via[via.length >> 1])}. ` : ''
}
</script>

<template>
  <div>
    <table aria-label="Options">
      <thead>
        <tr>
          <th class="time" :class="{ dated: store.project.period }">Option</th>
          <th v-if="store.project.period" class="days">Days</th>
          <th class="cost">Cost</th>
          <th>Trains disturbed</th>
          <th class="action" aria-label="Use" />
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(option, index) in options"
          :key="index"
          :aria-current="isSame(option, advice.previewed)"
          @click="toggle(option)"
        >
          <td>
            <button
              class="plain"
              :aria-label="`Preview option ${index + 1}`"
              :aria-pressed="isSame(option, advice.previewed)"
            >
              <strong>{{ index + 1 }}</strong> {{ hoursWords(option.days, option.from, option.until) }}
            </button>
          </td>
          <td v-if="store.project.period" class="clip" :title="daysWords(option.days)">{{ daysWords(option.days) }}</td>
          <td class="cost">{{ formatNumber(option.cost) }}</td>
          <td class="clip" :title="disturbanceWords(store.project, option)">
            {{ routeWords(option) }}{{ disturbanceWords(store.project, option) }}
          </td>
          <td class="action">
            <span v-if="isSame(option, advice.inUse)" class="success">✓ In use</span>
            <NButton v-else size="tiny" :aria-label="`Use option ${index + 1}`" @click.stop="advice.useOption(option)"
              >Use</NButton
            >
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.days {
  width: 24%;
}

table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
}

th,
td {
  height: 24px;
  padding: 0 10px;
  border-bottom: 1px solid var(--border);
  text-align: start;
  white-space: nowrap;
}

th {
  position: sticky;
  top: 0;
  z-index: 1;
  height: 20px;
  background: var(--surface-alt);
  color: var(--text-muted);
  font-size: 12px;
}

tbody tr {
  cursor: pointer;
}

tbody tr:hover {
  background: var(--surface-alt);
}

tbody tr[aria-current='true'] {
  background: var(--accent-soft);
}

strong {
  margin-right: 8px;
}

.time {
  width: 172px;
}

.cost {
  width: 84px;
  text-align: end;
}

.action {
  width: 76px;
  text-align: end;
}

.time.dated {
  width: 200px;
}
</style>
