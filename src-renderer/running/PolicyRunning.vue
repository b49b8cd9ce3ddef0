<script setup lang="ts">
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { DEFAULT_SUPPLEMENT } from '../../src-main/railway/running-times/traction'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { useProjectStore } from '../stores/project'
import { PER_CENT } from './notations'

const RESOLUTIONS = [
  { value: 1, label: 'Any second' },
  { value: 6, label: 'Tenths of a minute' },
  { value: 30, label: 'Half minutes' },
  { value: 60, label: 'Whole minutes' },
] as const

const store = useProjectStore()

function setSupplement(file: ProjectFile, supplement: number | undefined): void {
  file.policy = { ...file.policy, supplement }
}

function setResolution(resolution?: (typeof RESOLUTIONS)[number]['value']): void {
  store.edit('Change the policy', file => (file.policy = { ...file.policy, resolution }))
}

function chargeStops(stopLosses: boolean): void {
  store.edit('Change the policy', file => (file.policy = { ...file.policy, stopLosses }))
}
</script>

<template>
  <section class="group stack">
    <h2>Running times</h2>
    <ChoiceInput
      label="New and revised times fall on"
      :choices="RESOLUTIONS"
      :model-value="store.file.policy?.resolution ?? 1"
      @update:model-value="setResolution"
    />
    <CheckInput
      label="Extra trains pay for their own stops"
      hint="One that states no losses has those of its kind."
      :model-value="store.file.policy?.stopLosses ?? false"
      @update:model-value="chargeStops"
    />
    <ProjectValue
      class="setting"
      label="Supplement on times from rolling stock (%)"
      :placeholder="`${DEFAULT_SUPPLEMENT}`"
      :notation="PER_CENT"
      :value="store.file.policy?.supplement"
      :set="setSupplement"
    />
  </section>
</template>
