<script setup lang="ts">
// Edits the station or the section that was last chosen on the schematic.
import { computed } from 'vue'
import { keyOfGuess } from '../../src-main/railway/guesses/guess-warnings'
import type { Guess } from '../../src-main/railway/model/guesses'
import { placeName } from '../../src-main/railway/routes/routes'
import CheckInput from '../common/forms/CheckInput.vue'
import { confirmField } from '../editing/cells'
import TrackTable from '../editing/TrackTable.vue'
import { useGuessStore } from '../guesses/guess-store'
import GuessAnswers from '../guesses/GuessAnswers.vue'
import { useProjectStore } from '../stores/project'
import type { Place } from '../stores/view'

const { place } = defineProps<{ place: Place; guesses: Guess[] }>()
const store = useProjectStore()
const guessStore = useGuessStore()

const list = computed(() => `${place.kind}s` as const)
const index = computed(() => store.file[list.value].findIndex(({ id }) => id === place.id))
const name = computed(() => placeName(store.project, place.kind, place.id))
const station = computed(() => (place.kind === 'station' ? store.project.stations.get(place.id) : undefined))

function setCrossovers(present: boolean): void {
  if (!present) return guessStore.deny({ what: 'crossover', place })
  store.edit(`Add crossovers at ${name.value}`, file => {
    const entry = Object.assign(file.stations[index.value], { switches: true, crossovers: undefined })
    confirmField(entry, 'switches')
  })
}

function shortName({ what, track }: Guess): string {
  return track === undefined ? `Guessed ${what}` : `Guessed track ${track}`
}
</script>

<template>
  <aside v-if="index >= 0" class="view" :aria-label="`Details of ${name}`">
    <TrackTable :key="`${list} ${index}`" :list :index :name />
    <div v-if="station || guesses.length > 0" class="group stack scroll">
      <CheckInput
        v-if="station"
        label="Crossovers between the line’s tracks"
        :model-value="station.switches && station.crossovers !== false"
        @update:model-value="setCrossovers"
      />
      <div v-for="guess in guesses" :key="keyOfGuess(guess)" class="row">
        <span class="fill clip warning">{{ shortName(guess) }}</span>
        <GuessAnswers :guess />
      </div>
    </div>
  </aside>
</template>

<style scoped>
aside {
  flex: none;
  width: 310px;
}

.group {
  flex: none;
  max-height: 45%;
  border-top: 1px solid var(--border);
  border-bottom: 0;
}
</style>
