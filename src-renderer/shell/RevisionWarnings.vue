<script setup lang="ts">
import { computed } from 'vue'
import { STOCK_TO_ARRANGE } from '../../src-main/railway/adjust/stock-warnings'
import { isGuessWarning } from '../../src-main/railway/guesses/guess-warnings'
import { isBeyondTimetable } from '../../src-main/railway/revision/beyond-timetable'
import { isLongHold } from '../../src-main/railway/revision/long-holds'
import WarningList from '../common/WarningList.vue'
import GuessList from '../guesses/GuessList.vue'
import { useSolveStore } from '../stores/solve'
import LongHolds from './LongHolds.vue'
import MissingDays from './MissingDays.vue'
import StockToArrange from './StockToArrange.vue'

const solve = useSolveStore()

/** Once the days are loaded, the old plan is stale and its warning no longer true. */
const beyond = computed(() => (solve.stale ? [] : (solve.revision?.warnings?.filter(isBeyondTimetable) ?? [])))
const held = computed(() => (solve.stale ? undefined : solve.revision?.warnings?.find(isLongHold)))
const others = computed(() =>
  solve.revision?.warnings?.filter(
    warning =>
      !isBeyondTimetable(warning) &&
      !isLongHold(warning) &&
      !isGuessWarning(warning) &&
      warning.kind !== STOCK_TO_ARRANGE,
  ),
)
const isProofInDoubt = computed(
  () => solve.plan?.status === 'feasible' && others.value?.some(({ kind }) => kind === 'solver'),
)
</script>

<template>
  <MissingDays v-if="beyond.length > 0" :warnings="beyond" />
  <LongHolds v-if="held" :warning="held" />
  <StockToArrange />
  <GuessList />
  <WarningList :warnings="others" label="Warnings about this revision">
    <li v-if="isProofInDoubt">The plan shown keeps every rule, but a cheaper one may exist.</li>
  </WarningList>
</template>
