<script setup lang="ts">
// Passengers who would wait for hours, and the one click that cuts their train instead.
import { NButton } from 'naive-ui'
import type { LongHold } from '../../src-main/railway/revision/long-holds'
import { useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'

const { warning } = defineProps<{ warning: LongHold }>()
const store = useProjectStore()
const solve = useSolveStore()

function cutInstead(): void {
  const { remedy } = warning
  store.edit('Cut the trains that wait long', file => (file.policy = { ...file.policy, ...remedy }))
  void solve.solve()
}
</script>

<template>
  <section class="bar" role="alert" aria-label="Long holds">
    <p class="fill"><b class="warning">Warning:</b> {{ warning.message }}</p>
    <NButton
      v-if="warning.remedy"
      size="small"
      type="primary"
      title="Allows cancelling, stabling and buses, limits delays to 30 minutes, and solves again"
      :disabled="solve.running"
      @click="cutInstead"
    >
      Cut instead, and run buses
    </NButton>
  </section>
</template>

<style scoped>
section {
  background: var(--warning-soft);
}

p {
  overflow-wrap: anywhere;
}
</style>
