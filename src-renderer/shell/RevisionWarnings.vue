<script setup lang="ts">
import { computed } from 'vue'
import { isGuessWarning } from '../../src-main/railway/guesses/guess-warnings'
import { isBeyondTimetable } from '../../src-main/railway/revision/beyond-timetable'
import WarningList from '../common/WarningList.vue'
import GuessList from '../guesses/GuessList.vue'
import { useSolveStore } from '../stores/solve'
import MissingDays from './MissingDays.vue'

const solve = useSolveStore()

/** Once the days are loaded, the old plan is stale and its warning no longer true. */
const beyond = computed(() => (solve.stale ? [] : (solve.revision?.warnings?.filter(isBeyondTimetable) ?? [])))
const others = computed(() =>
  solve.revision?.warnings?.filter(warning => !isBeyondTimetable(warning) && !isGuessWarning(warning)),
)
</script>

<template>
  <MissingDays v-if="beyond.length > 0" :warnings="beyond" />
  <GuessList />
  <WarningList :warnings="others" label="Warnings about this revision">
    <li v-if="solve.plan?.status === 'feasible'">The plan shown keeps every rule, but a cheaper one may exist.</li>
  </WarningList>
</template>
