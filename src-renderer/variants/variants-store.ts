import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { JobInput } from '../../src-main/desktop/api'
import type { ComparedPlan } from '../../src-main/railway/comparison/comparison'
import { openVariant, variantOf, withVariant, type NamedPlan } from '../../src-main/railway/comparison/kept-variants'
import { InputError } from '../../src-main/railway/input-error'
import { currentRevision } from '../robustness/study'
import { runJob } from '../run-job'
import { useLayoutStore } from '../stores/layout'
import { useNoticeStore } from '../stores/notices'
import { replacedBy, useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'
import { useViewStore } from '../stores/view'

/** The project's variants and the present plan, compared while their tab is in front. A plan is known by its column. */
export const useVariantsStore = defineStore('variants', () => {
  const projectStore = useProjectStore()
  const solve = useSolveStore()
  const view = useViewStore()
  const layout = useLayoutStore()

  const plans = shallowRef<ComparedPlan[]>([])
  const working = ref(false)
  /** The hours of the robustness study, once one is asked for. */
  const study = shallowRef<JobInput<'compare'>['robustness']>()
  /** On the diagram, and dashed beneath it in place of the master. */
  const drawn = ref<number>()
  const against = ref<number>()

  const variants = computed(() => projectStore.file.variants ?? [])
  const isOpen = computed(() => layout.panes.bottom.view === 'variants')
  const present = computed((): NamedPlan | undefined => {
    const revision = currentRevision()
    return revision && { name: 'Present plan', file: projectStore.file, project: projectStore.project, revision }
  })

  function planAt(column: number | undefined): NamedPlan | undefined {
    if (column === undefined || !plans.value.at(column)?.measures) return undefined
    const variant = variants.value.at(column)
    return variant ? openVariant(projectStore.file, variant) : present.value
  }

  function keep(name: string): void {
    if (!present.value) return
    const kept = withVariant(variants.value, variantOf({ ...present.value, name }))
    projectStore.edit(`Keep the variant ${name}`, file => (file.variants = kept))
  }

  function remove(column: number): void {
    const rest = variants.value.toSpliced(column, 1)
    projectStore.edit(`Remove the variant ${variants.value[column].name}`, file => (file.variants = rest))
  }

  /** Its requests, pins and policy become the project's, and its plan too if that still keeps the rules. */
  function restore(column: number): void {
    const label = `Go back to ${variants.value[column].name}`
    const isValid = !!plans.value.at(column)?.measures
    try {
      const { file, revision } = openVariant(projectStore.file, variants.value[column])
      if (projectStore.edit(label, replacedBy(file)) && isValid) solve.adopt(revision)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      useNoticeStore().fail(`${label}: not possible`, error)
    }
  }

  watch(
    [() => projectStore.file, present],
    () => {
      plans.value = []
      study.value = drawn.value = against.value = undefined
    },
    { flush: 'sync' },
  )

  watch(
    [isOpen, () => projectStore.file, present, study],
    async ([open, project, plan, robustness], _before, onCleanup) => {
      working.value = open && (variants.value.length > 0 || !!plan)
      if (!working.value) return
      const job = runJob('compare', {
        project,
        robustness,
        current: plan && { name: plan.name, revision: plan.revision },
      })
      let wanted = true
      onCleanup(() => {
        wanted = false
        job.cancel()
      })
      const outcome = await job.outcome
      if (!wanted) return
      working.value = false
      if (outcome.ok) plans.value = outcome.value
      else useNoticeStore().fail('The variants could not be compared', outcome.failure)
    },
    { immediate: true },
  )

  watch([isOpen, drawn, against], () => {
    if (view.preview === view.variant?.revision) view.preview = undefined
    const plan = isOpen.value ? planAt(drawn.value) : undefined
    view.variant = plan && { ...plan, against: planAt(against.value) }
    if (plan) view.preview = plan.revision
  })

  return { variants, plans, working, study, drawn, against, present, keep, remove, restore }
})
