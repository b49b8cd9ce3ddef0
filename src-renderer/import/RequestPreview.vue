<script setup lang="ts">
import { computed } from 'vue'
import type { ProjectFile, RequestEntry } from '../../src-main/railway/file/project-file'
import { resolveProject } from '../../src-main/railway/file/resolve/resolve-project'
import { describeRequest, requestDaysWords } from '../requests/request-words'

const { file, requests } = defineProps<{ file: ProjectFile; requests: RequestEntry[] }>()

const rows = computed(() => {
  const network = resolveProject({ ...file, trains: [], requests: [], closures: [], connections: [], pins: [] })
  return requests.map(request => ({
    id: request.id,
    type: request.type,
    days: requestDaysWords(file, request),
    ...describeRequest(network, request),
  }))
})
</script>

<template>
  <div class="scroll">
    <table aria-label="Requests to add">
      <tr v-for="{ id, type, where, days, when } in rows" :key="id">
        <th>{{ id }}</th>
        <td class="muted">{{ type }}</td>
        <td>{{ where }}</td>
        <td v-if="days">{{ days }}</td>
        <td>{{ when }}</td>
      </tr>
    </table>
  </div>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
}

th,
td {
  padding: 4px 8px;
  border-bottom: 1px solid var(--border);
  text-align: start;
}
</style>
