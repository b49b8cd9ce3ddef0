<script setup lang="ts">
// A master with a train that has no stock has no conflict to show for it, so this stays until the planner says so.
import { NButton } from 'naive-ui'
import { useProjectStore } from '../stores/project'

const store = useProjectStore()

function markArranged(message: string): void {
  store.edit('Mark the stock as arranged', file => {
    file.stockToArrange = file.stockToArrange?.filter(each => each !== message)
    if (file.stockToArrange?.length === 0) delete file.stockToArrange
  })
}
</script>

<template>
  <ul v-if="store.project.stockToArrange?.length" role="alert" aria-label="Stock to arrange">
    <li v-for="message in store.project.stockToArrange" :key="message">
      <p class="fill"><b class="warning">Stock to arrange:</b> {{ message }}</p>
      <NButton size="small" @click="markArranged(message)">It is arranged</NButton>
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 96px;
  margin: 0;
  padding: 0 10px;
  overflow-y: auto;
  border-bottom: 1px solid var(--border);
  background: var(--warning-soft);
  list-style: none;
}

li {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 4px 0;
  overflow-wrap: anywhere;
}
</style>
