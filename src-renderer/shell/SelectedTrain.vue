<script setup lang="ts">
// What can be done with the selected train, whichever view it was selected in.
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { nameOf } from '../../src-main/railway/model/names'
import RulingMenu from '../adjust/RulingMenu.vue'
import CheckInput from '../common/forms/CheckInput.vue'
import IconButton from '../common/IconButton.vue'
import { journeyOf } from '../common/search/candidates'
import { daysWords } from '../common/words'
import { useDayStore } from '../stores/day'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'

const store = useProjectStore()
const shown = useDayStore()
const view = useViewStore()
const layout = useLayoutStore()

const source = computed(() => view.selectedTrain && shown.sourceOf(view.selectedTrain))
const train = computed(() => store.project.trains.find(({ id }) => id === source.value))
/** A repeat of another train has no entry of its own. */
const entry = computed(() => store.file.trains.findIndex(({ id }) => id === source.value))

function lock(locked: boolean): void {
  store.edit(`${locked ? 'Lock' : 'Unlock'} train ${source.value}`, file => {
    file.trains[entry.value].locked = locked || undefined
  })
}
</script>

<template>
  <section v-if="train && view.selectedTrain && !view.form" class="stack foot" aria-label="Selected train">
    <div class="row">
      <div class="fill">
        <h2 class="clip">
          {{ nameOf(train) }} <span class="muted">{{ train.category }}</span>
        </h2>
        <p class="muted clip">{{ journeyOf(store.project, train) }}</p>
        <p v-if="train.days" class="muted clip" :title="daysWords(train.days)">{{ daysWords(train.days) }}</p>
      </div>
      <IconButton icon="close" label="Clear the selection" @click="view.selectedTrain = undefined" />
    </div>
    <CheckInput
      label="Lock its times and tracks"
      :model-value="train.locked"
      :disabled="entry < 0"
      :hint="entry < 0 ? 'It repeats another train, and is locked with it.' : undefined"
      @update:model-value="lock"
    />
    <div class="row">
      <NButton size="tiny" @click="view.copyTrainAsRequest(view.selectedTrain)">Copy as request</NButton>
      <NButton size="tiny" @click="view.openForm({ kind: 'blank', type: 'delay' })">Enter delay</NButton>
      <NButton size="tiny" @click="layout.show('timetable')">Times</NButton>
    </div>
    <div class="row"><RulingMenu :train="view.selectedTrain" /></div>
  </section>
</template>

<style scoped>
h2 span {
  font-size: 13px;
  font-weight: 400;
}
</style>
