<script setup lang="ts">
import { ref } from 'vue'
import IconButton from '../common/IconButton.vue'
import { countOf } from '../common/words'
import { useGuessStore } from './guess-store'
import GuessAnswers from './GuessAnswers.vue'

const guesses = useGuessStore()
/** To one line, which leaves a small screen to the diagram. */
const isFolded = ref(false)

/** The sentence says first what is guessed, which the link does here, and then how it is used. */
const usesIn = (message: string): string => /guessed: (.*)/s.exec(message)?.[1] ?? message
</script>

<template>
  <section v-if="guesses.reliedOn.length > 0" role="alert" aria-label="Guesses that the plan rests on">
    <b class="warning">The plan rests on {{ countOf(guesses.reliedOn.length, 'guess', 'guesses') }}:</b>
    <ul class="fill scroll" :class="{ folded: isFolded }">
      <li v-for="guess in guesses.reliedOn" :key="guess.message">
        <GuessAnswers :guess />
        <button class="plain link" title="Show it on the diagram" @click="guesses.show(guess)">
          {{ guesses.inWords(guess) }}
        </button>
        <span class="fill clip muted" :title="guess.message">{{ usesIn(guess.message) }}</span>
      </li>
    </ul>
    <IconButton
      v-if="guesses.reliedOn.length > 1"
      :icon="isFolded ? 'down' : 'up'"
      :label="isFolded ? 'Unfold the guesses' : 'Fold the guesses'"
      @click="isFolded = !isFolded"
    />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: none;
  gap: 12px;
  padding: 3px 10px;
  border-bottom: 1px solid var(--border);
  background: var(--warning-soft);
}

b {
  line-height: 25px;
}

ul {
  max-height: 64px;
  padding: 0;
}

ul.folded {
  max-height: 25px;
}

li {
  display: flex;
  align-items: center;
  gap: 10px;
  height: 25px;
}
</style>
