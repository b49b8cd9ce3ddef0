<script setup lang="ts">
// A plan that reaches beyond the timetable may lie on trains that the project has never heard of.
import { NButton } from 'naive-ui'
import type { Warning } from '../../src-main/railway/model/warning'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'

defineProps<{ warnings: Warning[] }>()
const store = useProjectStore()
const layout = useLayoutStore()
</script>

<template>
  <section class="bar" role="alert" aria-label="Beyond the timetable">
    <div class="fill scroll">
      <h2 class="danger">⚠ This plan reaches beyond the timetable, and may lie on trains that are not loaded</h2>
      <p v-for="{ message } in warnings" :key="message">{{ message }}</p>
    </div>
    <NButton size="small" type="primary" @click="layout.openDialog('import', { keepsRequests: true })">
      Load the days…
    </NButton>
    <NButton v-if="!store.project.period" size="small" @click="layout.openDialog('period')"> Repeat this day… </NButton>
  </section>
</template>

<style scoped>
section {
  border-bottom-color: var(--danger);
  background: var(--danger-soft);
}

.scroll {
  max-height: 78px;
  overflow-wrap: anywhere;
}
</style>
