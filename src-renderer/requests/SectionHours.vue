<script setup lang="ts">
// What a blockade and a restriction share: a section, its tracks and the hours.
import { computed } from 'vue'
import type { BlockadeEntry, RestrictionEntry } from '../../src-main/railway/file/project-file'
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { sectionCandidates } from '../common/search/candidates'
import SearchSelect from '../common/search/SearchSelect.vue'
import { useProjectStore } from '../stores/project'
import EndInput from './EndInput.vue'
import TrackChoice from './TrackChoice.vue'

const request = defineModel<BlockadeEntry | RestrictionEntry>({ required: true })
const store = useProjectStore()
const sections = computed(() => sectionCandidates(store.project))
</script>

<template>
  <div class="group stack">
    <SearchSelect v-model="request.section" required label="Section" path="section" :candidates="sections" />
    <TrackChoice v-model="request.track" :place="store.project.sections.get(request.section)" />
    <div class="row">
      <ValueInput v-model="request.from" required label="From" path="from" placeholder="hh:mm" :notation="TIME" />
      <EndInput
        v-model="request.until"
        required
        label="Until"
        path="until"
        :start="request.from"
        :days="request.days"
      />
    </div>
    <slot />
  </div>
</template>
