<script setup lang="ts">
// What a run against a track's normal direction is subject to.
import { computed } from 'vue'
import type { ProjectFile, SectionEntry } from '../../src-main/railway/file/project-file'
import CheckInput from '../common/forms/CheckInput.vue'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { MINUTES } from '../common/forms/typed-values'
import { useProjectStore } from '../stores/project'

const props = defineProps<{ index: number }>()
// Fixed, so that text which is still being typed when the selection moves goes to the section that it was meant for.
const { index } = { ...props }
const store = useProjectStore()

const hasWrongLine = ({ tracks }: SectionEntry): boolean => tracks.some(({ normal, oneWay }) => normal && !oneWay)
const section = computed(() => store.file.sections[index])
const unlike = computed(() =>
  store.file.sections.filter(
    other => hasWrongLine(other) && JSON.stringify(other.wrongLine) !== JSON.stringify(section.value.wrongLine),
  ),
)

function set(file: ProjectFile, fields: SectionEntry['wrongLine']): void {
  const wrongLine = { ...file.sections[index].wrongLine, ...fields }
  file.sections[index].wrongLine = Object.values(wrongLine).some(Boolean) ? wrongLine : undefined
}

function setBlock(block: boolean): void {
  store.edit('Change “One such train at a time”', file => set(file, { block: block || undefined }))
}

function copyToAll(): void {
  const { wrongLine } = section.value
  store.edit('Work the wrong line alike on every section', file => {
    for (const other of file.sections.filter(hasWrongLine)) other.wrongLine = wrongLine && { ...wrongLine }
  })
}
</script>

<template>
  <section v-if="hasWrongLine(section) || section.wrongLine" class="stack foot" aria-label="Wrong-line working">
    <ProjectValue
      label="A run on the wrong line loses"
      placeholder="nothing; usually 2–4 min"
      :notation="MINUTES"
      :value="section.wrongLine?.add"
      :set="(file, add) => set(file, { add })"
    />
    <div class="row">
      <CheckInput
        class="fill"
        label="One such train at a time"
        :model-value="section.wrongLine?.block ?? false"
        @update:model-value="setBlock"
      />
      <button v-if="section.wrongLine && unlike.length > 0" class="plain link" @click="copyToAll">
        Use everywhere
      </button>
    </div>
  </section>
</template>
