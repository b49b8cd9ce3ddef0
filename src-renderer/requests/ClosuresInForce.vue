<script setup lang="ts">
import IconButton from '../common/IconButton.vue'
import DaysButton from '../days/DaysButton.vue'
import { useProjectStore } from '../stores/project'
import { closesWords, statedHours, worksWords } from './request-words'

const store = useProjectStore()

function lift(id: string, index: number): void {
  store.edit(`Lift closure ${id}`, file => file.closures?.splice(index, 1))
}
</script>

<template>
  <section v-if="store.file.closures?.length" class="group stack" aria-label="Closures in force">
    <h3>Closures in force</h3>
    <div v-for="({ id, closes, start, end, days, beside, buffer }, index) in store.file.closures" :key="id" class="row">
      <p class="fill">
        <strong>{{ id }}</strong> {{ statedHours(store.file, days, start, end) }}<br />
        <span class="muted">{{
          [closesWords(store.project, closes), ...worksWords({ beside, buffer })].join(' · ')
        }}</span>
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
