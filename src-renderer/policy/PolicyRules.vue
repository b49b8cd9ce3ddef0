<script setup lang="ts">
import { computed } from 'vue'
import { formatDuration } from '../../src-main/railway/calendar/time'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { DEFAULT_POLICY } from '../../src-main/railway/model/project'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { amount, MINUTES, TIME } from '../common/forms/typed-values'
import { useProjectStore } from '../stores/project'

type PolicyEntry = NonNullable<ProjectFile['policy']>

const EXISTING = [
  { value: 'flexible', label: 'May be retimed, at a cost' },
  { value: 'fixed', label: 'Keep their times and platforms' },
] as const

const GUESSES = [
  { value: 'use', label: 'May be used, with a warning' },
  { value: 'avoid', label: 'Are used only as the master does' },
] as const

const SWITCHES = [
  { field: 'early', label: 'Trains may run early between stops', hint: 'They never leave a stop early.' },
  { field: 'diversions', label: 'Trains may be diverted round a closure', hint: 'Where the network has another way.' },
  { field: 'cancellations', label: 'Maintenance may cancel and turn trains', hint: 'A blockade always may.' },
  {
    field: 'stabling',
    label: 'Spare stock may be stabled on a free track',
    hint: 'Where trains can turn. It forms a later train, or ends its day.',
  },
  {
    field: 'buses',
    label: 'Buses replace cancelled passenger trains',
    hint: 'Timed by road, to meet what is left of each train.',
  },
] as const

const LIMITS = [
  { field: 'maxDelay', label: 'Greatest delay to an existing train', placeholder: 'No limit' },
  { field: 'maxPathing', label: 'Longest wait on the open line, on one run', placeholder: 'No limit' },
  {
    field: 'transition',
    label: 'After a closure, cancelling may go on for',
    placeholder: formatDuration(DEFAULT_POLICY.transition),
  },
] as const

const BUS_SPEED = amount({ least: 5, most: 130 })

const store = useProjectStore()
const policy = computed(() => store.file.policy ?? {})

function setter<Field extends keyof PolicyEntry>(field: Field) {
  return (file: ProjectFile, value: PolicyEntry[Field]): void => {
    file.policy ??= {}
    if (value === undefined) Reflect.deleteProperty(file.policy, field)
    else file.policy[field] = value
  }
}

function choose<Field extends keyof PolicyEntry>(field: Field, value: PolicyEntry[Field]): void {
  store.edit('Change the policy', file => setter(field)(file, value))
}
</script>

<template>
  <section class="group stack">
    <h2>What is allowed</h2>
    <ChoiceInput
      label="Existing trains"
      :choices="EXISTING"
      :model-value="store.project.policy.existing"
      @update:model-value="choose('existing', $event)"
    />
    <ChoiceInput
      label="Guessed tracks, crossovers and headways"
      :choices="GUESSES"
      :model-value="store.project.policy.guesses"
      @update:model-value="choose('guesses', $event)"
    />
    <CheckInput
      v-for="{ field, label, hint } in SWITCHES"
      :key="field"
      :label
      :hint
      :model-value="store.project.policy[field]"
      @update:model-value="choose(field, $event)"
    />
    <template v-if="store.project.policy.buses">
      <ProjectValue
        class="setting"
        label="Speed of a bus, km/h"
        :placeholder="String(DEFAULT_POLICY.busSpeed)"
        :notation="BUS_SPEED"
        :value="policy.busSpeed"
        :set="setter('busSpeed')"
      />
      <ProjectValue
        class="setting"
        label="Time to change between train and bus"
        :placeholder="formatDuration(DEFAULT_POLICY.busChange)"
        :notation="MINUTES"
        :value="policy.busChange"
        :set="setter('busChange')"
      />
    </template>
    <ProjectValue
      v-for="{ field, label, placeholder } in LIMITS"
      :key="field"
      class="setting"
      :label
      :placeholder
      :notation="MINUTES"
      :value="policy[field]"
      :set="setter(field)"
    />
    <ProjectValue
      class="setting"
      label="The past, which cannot change, ends at"
      placeholder="hh:mm"
      :notation="TIME"
      :value="policy.now"
      :set="setter('now')"
    />
  </section>
</template>
