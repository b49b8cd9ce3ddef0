<script setup lang="ts">
import { readDays, type DaysEntry } from '../../src-main/railway/calendar/days-entry'
import { parseTime } from '../../src-main/railway/calendar/time'
import IconButton from '../common/IconButton.vue'
import { hoursWords } from '../common/words'
import DaysButton from '../days/DaysButton.vue'
import { useProjectStore } from '../stores/project'
import { closesWords } from './request-words'

const store = useProjectStore()

function hoursOf(days: DaysEntry | undefined, start: string, end: string): string {
  const { period } = store.project
  return hoursWords(period && readDays(days, period, store.file.calendars), parseTime(start), parseTime(end))
}

function lift(id: string, index: number): void {
  store.edit(`Lift closure ${id}`, file => file.closures?.splice(index, 1))
}
</script>

<template>
  <section v-if="store.file.closures?.length" class="group stack" aria-label="Closures in force">
    <h3>Closures in force</h3>
    <div v-for="({ id, closes, start, end, days }, index) in store.file.closures" :key="id" class="row">
      <p class="fill">
        <strong>{{ id }}</strong> {{ hoursOf(days, start, end) }}<br />
        <span class="muted">{{ closesWords(store.project, closes) }}</span>
        <template v-if="store.project.period">
          <br />
          <DaysButton
            :label="`Days of closure ${id}`"
            :period="store.project.period"
            :value="days"
            :set="(file, chosen) => file.closures && (file.closures[index].days = chosen)"
          />
        </template>
      </p>
      <IconButton icon="remove" :label="`Lift closure ${id}`" @click="lift(id, index)" />
    </div>
  </section>
</template>
