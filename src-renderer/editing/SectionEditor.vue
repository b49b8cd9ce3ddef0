<script setup lang="ts">
import { ref } from 'vue'
import type { ProjectFile, SectionEntry } from '../../src-main/railway/file/project-file'
import { DEFAULT_CLEARANCE } from '../../src-main/railway/model/project'
import { sectionLength } from '../../src-main/railway/routes/routes'
import { AMOUNT, MINUTES, SECONDS, TEXT, type Notation } from '../common/forms/typed-values'
import WrongLineFields from '../driving/WrongLineFields.vue'
import { GRADIENT, SPEED } from '../running/notations'
import SectionProfile from '../running/SectionProfile.vue'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { editableColumns } from './cells'
import EntryList from './EntryList.vue'
import { removeSection, renameSection } from './edits/network-edits'
import NewSection from './NewSection.vue'
import { CLEARANCE, TRACK_COUNT } from './place-columns'
import TrackTable from './TrackTable.vue'

const store = useProjectStore()
const view = useViewStore()
const adding = ref(false)

const STATION: Notation<string> = {
  read: text => (store.project.stations.get(text) ?? store.file.stations.find(({ name }) => name === text))?.id,
  write: store.stationName,
  help: 'Type the code or the name of a station',
}

const listOf = (file: ProjectFile): SectionEntry[] => file.sections
const nameOf = ({ id }: SectionEntry): string => store.sectionName(id)
const { value, remove } = editableColumns(listOf, nameOf)

function impliedLength({ id }: SectionEntry): string | undefined {
  const section = store.project.sections.get(id)
  return section && sectionLength(store.project, section)?.toFixed(1)
}

const columns = [
  remove(removeSection),
  value('Code', 100, 'id', TEXT, { required: true, set: (_, id = '', file, index) => renameSection(file, index, id) }),
  value('From', 110, 'from', STATION, { required: true }),
  value('To', 110, 'to', STATION, { required: true }),
  value('Length (km)', 88, 'km', AMOUNT, { placeholder: impliedLength }),
  TRACK_COUNT,
  value('Clearance', 78, 'clearance', CLEARANCE, { placeholder: CLEARANCE.write(DEFAULT_CLEARANCE) }),
  {
    ...value('Headway', 92, 'headway', SECONDS, { placeholder: 'one block' }),
    help: 'The least time between trains in one direction. Without it, a track holds one train at a time.',
  },
  {
    ...value('By bus', 78, 'roadTime', MINUTES),
    help: 'What a replacement bus takes. Without it, that follows from the length.',
  },
  { ...value('Speed (km/h)', 92, 'speed', SPEED), help: 'Up to its first speed change' },
  {
    ...value('Gradient (‰)', 88, 'gradient', GRADIENT, {
      placeholder: ({ gradients }) => (gradients ? 'varies' : 'level'),
    }),
    help: 'Rising from From to To, up to its first gradient change',
  },
]

function select(id: string): void {
  view.selectedPlace = { kind: 'section', id }
}
</script>

<template>
  <div class="view">
    <EntryList
      v-slot="{ index }"
      class="fill"
      noun="section"
      empty="A section is the line between two neighbouring stations."
      detail-width="300px"
      :list-of
      :name-of
      :columns
      :selected-id="view.selectedPlace?.kind === 'section' ? view.selectedPlace.id : undefined"
      @select="select"
      @add="adding = true"
    >
      <div class="view fill scroll">
        <TrackTable :key="index" class="tracks" list="sections" :index :name="nameOf(store.file.sections[index])" />
        <WrongLineFields :key="`wrong line ${index}`" :index />
        <SectionProfile :key="`speeds ${index}`" list="speeds" :index />
        <SectionProfile :key="`gradients ${index}`" list="gradients" :index />
      </div>
    </EntryList>
    <NewSection v-if="adding" @added="select" @close="adding = false" />
  </div>
</template>

<style scoped>
.view.tracks {
  min-height: 120px;
}

.scroll > .profile {
  min-height: 31px;
}

.scroll > .profile.fill {
  min-height: 112px;
}
</style>
