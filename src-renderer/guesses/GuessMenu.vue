<script setup lang="ts">
import { NPopover } from 'naive-ui'
import type { Guess } from '../../src-main/railway/model/guesses'
import { useGuessStore } from './guess-store'
import GuessAnswers from './GuessAnswers.vue'

defineProps<{ guess: Guess; x: number; y: number }>()
const emit = defineEmits<{ close: [] }>()
const guesses = useGuessStore()
</script>

<template>
  <NPopover show trigger="manual" :x :y :animated="false" @clickoutside="emit('close')">
    <div class="stack" role="dialog" aria-label="Guess" @keydown.esc="emit('close')">
      <p>The import guessed {{ guesses.inWords(guess) }}, and the plan rests on it.</p>
      <GuessAnswers :guess @answered="emit('close')" />
    </div>
  </NPopover>
</template>
