<script setup lang="ts">
import { NButton } from 'naive-ui'
import { projectFileSchema } from '../../src-main/railway/file/project-file'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { TEXT, type Notation } from '../common/forms/typed-values'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import PeriodEditor from './PeriodEditor.vue'

const DATE: Notation<string> = {
  ...TEXT,
  read: text => projectFileSchema.shape.date.safeParse(text).data,
  help: 'Type a date such as 2025-10-04',
}

const store = useProjectStore()
</script>

<template>
  <div class="stack">
    <ProjectValue
      required
      label="Project name"
      :notation="TEXT"
      :value="store.file.name"
      :set="(file, name = '') => (file.name = name)"
    />
    <PeriodEditor v-if="store.project.period" :period="store.project.period" />
    <ProjectValue
      v-else
      label="Date"
      placeholder="YYYY-MM-DD"
      hint="Times count from midnight of this day, and run on past 24:00."
      :notation="DATE"
      :value="store.file.date"
      :set="(file, date) => (file.date = date)"
    />
    <div v-if="!store.project.period">
      <NButton size="small" @click="useLayoutStore().openDialog('period')">Give it a period…</NButton>
    </div>
  </div>
</template>

<style scoped>
.stack {
  max-width: 440px;
  padding: 12px 10px;
}
</style>
