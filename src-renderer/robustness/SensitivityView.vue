<script setup lang="ts">
import { computed, onActivated, onDeactivated, onMounted, ref, watchEffect } from 'vue'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import WarningList from '../common/WarningList.vue'
import { useViewStore } from '../stores/view'
import PeriodFields from './PeriodFields.vue'
import RankedList from './RankedList.vue'
import { useSensitivityStore } from './sensitivity-store'
import SettingsBar from './SettingsBar.vue'
import { currentRevision } from './study'
import StudyButton from './StudyButton.vue'

const CONTROL = [
  { value: 'worst', label: 'The worst runs' },
  { value: 'all', label: 'Every run (slow)' },
  { value: 'none', label: 'None' },
] as const
const RANK_BY_CHOICES = [
  { value: 'uncontrolled', label: 'Uncontrolled' },
  { value: 'controlled', label: 'Controlled' },
] as const

const store = useSensitivityStore()
const view = useViewStore()
const report = computed(() => store.result?.report)

// The diagram has these colours only while the lists that explain them are in sight.
const inSight = ref(false)
onMounted(() => (inSight.value = true))
onActivated(() => (inSight.value = true))
onDeactivated(() => (inSight.value = false))
watchEffect(() => (view.heat = inSight.value ? store.heat : undefined))
</script>

<template>
  <div class="view">
    <SettingsBar label="Sensitivity study" @submit="store.run">
      <PeriodFields v-model="store.typed" :shown="store.shown" :disabled="store.running" />
      <ChoiceInput v-model="store.control" label="Control" :choices="CONTROL" :disabled="store.running" />
      <CheckInput
        v-if="currentRevision()"
        v-model="store.ofRevision"
        label="Of the revision"
        :disabled="store.running"
      />
      <ChoiceInput
        v-if="store.hasControlled && !store.running"
        v-model="store.chosenRankBy"
        label="Rank by"
        :choices="RANK_BY_CHOICES"
      />
      <StudyButton
        :running="store.running"
        :stale="store.stale"
        :report
        :progress="store.progress"
        @cancel="store.cancel"
      />
    </SettingsBar>
    <WarningList :warnings="report?.warnings" />
    <div v-if="report" class="fill split">
      <RankedList class="fill" by="trains" :rank-by="store.rankBy" :report />
      <RankedList class="fill" by="sections" :rank-by="store.rankBy" :report />
    </div>
    <p v-else class="empty">
      Where does a delay do most harm? A study gives each run in turn 5 and 10 minutes of delay, ranks trains and
      sections by the secondary delay that follows, and colours the diagram by it.
    </p>
  </div>
</template>
