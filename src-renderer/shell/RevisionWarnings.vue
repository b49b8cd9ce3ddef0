<script setup lang="ts">
import WarningList from '../common/WarningList.vue'
import { useSolveStore } from '../stores/solve'

const solve = useSolveStore()
</script>

<template>
  <WarningList :warnings="solve.revision?.warnings" label="Warnings about this revision">
    <li v-if="solve.plan?.status === 'feasible'">The plan shown keeps every rule, but a cheaper one may exist.</li>
  </WarningList>
</template>
