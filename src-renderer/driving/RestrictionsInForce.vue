<script setup lang="ts">
import { slowingWords } from '../../src-main/pictures/content/driving-words'
import IconButton from '../common/IconButton.vue'
import DaysButton from '../days/DaysButton.vue'
import { closesWords, statedHours } from '../requests/request-words'
import { useProjectStore } from '../stores/project'

const store = useProjectStore()

function lift(id: string, index: number): void {
  store.edit(`Lift restriction ${id}`, file => file.restrictions?.splice(index, 1))
}
</script>

<template>
  <section v-if="store.file.restrictions?.length" class="group stack" aria-label="Restrictions in force">
    <h3>Restrictions in force</h3>
    <div v-for="(entry, index) in store.file.restrictions" :key="entry.id" class="row">
      <p class="fill">
        <strong>{{ entry.id }}</strong> {{ statedHours(store.file, entry.days, entry.from, entry.until) }} ·
        {{ slowingWords(entry) }}<br />
        <span class="muted">{{ closesWords(store.project, [entry]) }}</span>
        <template v-if="store.project.period">
          <br />
          <DaysButton
            :label="`Days of restriction ${entry.id}`"
            :period="store.project.period"
            :value="entry.days"
            :set="(file, chosen) => file.restrictions && (file.restrictions[index].days = chosen)"
          />
        </template>
      </p>
      <IconButton icon="remove" :label="`Lift restriction ${entry.id}`" @click="lift(entry.id, index)" />
    </div>
  </section>
</template>
