<script setup lang="ts">
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { amount } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { DISTRIBUTION_CHOICES, type Draws } from './study'

const PERCENT = amount({ most: 100 })
const SEED = amount({ whole: true })

defineProps<{ disabled?: boolean }>()
const draws = defineModel<Draws>({ required: true })
</script>

<template>
  <ValueInput v-model="draws.percent" class="narrow" required label="% delayed" :notation="PERCENT" :disabled />
  <ChoiceInput v-model="draws.distribution" label="Delays" :choices="DISTRIBUTION_CHOICES" :disabled />
  <ValueInput v-model="draws.seed" class="narrow" required label="Seed" :notation="SEED" :disabled />
</template>
