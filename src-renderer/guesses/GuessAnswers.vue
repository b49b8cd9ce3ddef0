<script setup lang="ts">
import { NButton } from 'naive-ui'
import type { Guess } from '../../src-main/railway/model/guesses'
import { useGuessStore } from './guess-store'

const { guess } = defineProps<{ guess: Guess }>()
const emit = defineEmits<{ answered: [] }>()
const guesses = useGuessStore()

function answer(how: 'confirm' | 'deny'): void {
  guesses[how](guess)
  emit('answered')
}
</script>

<template>
  <span class="row" role="group" :aria-label="guesses.inWords(guess)">
    <NButton size="tiny" @click="answer('confirm')">Confirm</NButton>
    <NButton size="tiny" @click="answer('deny')">It isn’t there</NButton>
  </span>
</template>

<style scoped>
span {
  flex: none;
}
</style>
