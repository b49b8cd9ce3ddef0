<script setup lang="ts">
import { computed, watch } from 'vue'
import type { Section, Station } from '../../src-main/railway/model/project'
import ChoiceInput from '../common/forms/ChoiceInput.vue'

const { place } = defineProps<{ place: Station | Section | undefined }>()
const track = defineModel<string | undefined>()

const choices = computed(() => [
  { value: undefined, label: 'All tracks' },
  ...(place?.tracks ?? []).map(({ id }) => ({ value: id, label: `Track ${id}` })),
])

watch(choices, offered => offered.some(({ value }) => value === track.value) || (track.value = undefined))
</script>

<template>
  <ChoiceInput v-model="track" label="Track" :choices />
</template>
