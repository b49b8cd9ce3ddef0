<script setup lang="ts">
// What the plan does to the trains, in a planner's terms. Beside the status there is no room for it on a small screen.
import { computed } from 'vue'
import { figuresInWords, figuresOf } from '../../src-main/railway/comparison/plan-figures'
import { unplacedCount } from '../../src-main/railway/model/revision'
import { countOf } from '../common/words'
import { useAnalysisStore } from '../stores/analysis'
import { useSolveStore } from '../stores/solve'

const solve = useSolveStore()
const analysis = useAnalysisStore()

const effect = computed(() => analysis.review && !solve.stale && figuresInWords(figuresOf(analysis.review.changes)))
const unplaced = computed(() => (solve.plan ? unplacedCount(solve.plan) : 0))
</script>

<template>
  <p v-if="effect" class="clip" role="group" aria-label="Effect of the plan" :title="effect">
    <span v-if="unplaced > 0" class="warning">
      {{ countOf(unplaced, solve.plan?.dated ? 'day' : 'request') }} not placed ·
    </span>
    {{ effect }}
  </p>
</template>

<style scoped>
p {
  max-width: calc(100% - 310px);
  padding-right: 4px;
  font-weight: 600;
}
</style>
