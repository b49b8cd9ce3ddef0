<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { comparisonRows, faultsInWords } from '../../src-main/railway/comparison/comparison'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import IconButton from '../common/IconButton.vue'
import { formatNumber } from '../common/words'
import { usePeriod } from '../robustness/study'
import { useVariantsStore } from './variants-store'

const GROUPINGS = [
  { value: 'none', label: 'Totals' },
  { value: 'category', label: 'By category' },
  { value: 'operator', label: 'By operator' },
] as const

const store = useVariantsStore()
const period = usePeriod()
const typedName = ref('')
const grouping = ref<(typeof GROUPINGS)[number]['value']>('none')

const isTaken = (name: string): boolean => store.variants.some(variant => variant.name === name)
const freeName = computed(() => {
  let number = store.variants.length + 1
  while (isTaken(`Variant ${number}`)) number++
  return `Variant ${number}`
})
const name = computed(() => typedName.value.trim() || freeName.value)
const rows = computed(() => comparisonRows(store.plans, grouping.value === 'none' ? [] : [grouping.value]))
const others = computed(() => [
  { value: -1, label: 'Against the master' },
  ...store.plans.flatMap(({ name, measures }, value) =>
    measures && value !== store.drawn ? { value, label: `Against ${name}` } : [],
  ),
])

function keep(): void {
  store.keep(name.value)
  typedName.value = ''
}

function draw(column: number): void {
  store.drawn = store.drawn === column ? undefined : column
  if (store.against === column) store.against = undefined
}
</script>

<template>
  <div class="view">
    <form class="bar" @submit.prevent="keep">
      <input v-model="typedName" class="control name" aria-label="Name of the variant" :placeholder="freeName" />
      <NButton size="small" attr-type="submit" :disabled="!store.present">
        {{ isTaken(name) ? 'Replace the variant' : 'Keep this plan' }}
      </NButton>
      <ChoiceInput v-model="grouping" bare label="Split the figures" :choices="GROUPINGS" />
      <NButton
        size="small"
        :title="`Run each plan under the same random delays, ${period.inWords.value}`"
        :disabled="store.plans.length === 0 || store.working"
        @click="store.study = period.times.value"
      >
        Add robustness
      </NButton>
      <ChoiceInput
        v-if="store.drawn !== undefined"
        bare
        label="Dashed on the diagram"
        :choices="others"
        :model-value="store.against ?? -1"
        @update:model-value="store.against = $event === -1 ? undefined : $event"
      />
      <span class="fill clip muted" role="status">{{ store.working ? 'Comparing…' : '' }}</span>
    </form>
    <div v-if="store.plans.length > 0" class="fill scroll" role="group" aria-label="Variants compared">
      <table>
        <thead>
          <tr>
            <td />
            <th v-for="(plan, column) in store.plans" :key="column" scope="col">
              <div>
                <button
                  class="plain link"
                  title="Show it on the diagram"
                  :aria-pressed="store.drawn === column"
                  :disabled="!plan.measures"
                  @click="draw(column)"
                >
                  {{ plan.name }}
                </button>
                <template v-if="column < store.variants.length">
                  <IconButton icon="undo" :label="`Go back to ${plan.name}`" @click="store.restore(column)" />
                  <IconButton icon="remove" :label="`Remove ${plan.name}`" @click="store.remove(column)" />
                </template>
              </div>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ title, isPart, cells }, index) in rows" :key="index" :class="{ muted: isPart }">
            <th scope="row" :class="{ part: isPart }">{{ title }}</th>
            <td v-for="(cell, column) in cells" :key="column" :class="{ drawn: store.drawn === column }">
              {{ /^\d+$/.test(cell) ? formatNumber(Number(cell)) : cell }}
            </td>
          </tr>
        </tbody>
      </table>
      <p v-for="fault in faultsInWords(store.plans)" :key="fault" class="warning">{{ fault }}</p>
    </div>
    <p v-else-if="!store.working" class="empty">
      Solve, and keep the plan under a name. Then change the requests or the policy, solve again, and compare.
    </p>
  </div>
</template>

<style scoped>
.bar > .field {
  flex: none;
}

.name {
  width: 170px;
}

table {
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}

th,
td,
.warning {
  padding: 1px 12px;
}

td {
  min-width: 120px;
  text-align: right;
}

tbody tr {
  border-top: 1px solid var(--border);
}

tbody th {
  font-weight: 400;
  text-align: left;
}

thead {
  position: sticky;
  top: 0;
  background: var(--surface);
}

thead div {
  display: flex;
  align-items: center;
  justify-content: end;
}

.part {
  padding-left: 28px;
}

.drawn {
  background: var(--accent-soft);
}
</style>
