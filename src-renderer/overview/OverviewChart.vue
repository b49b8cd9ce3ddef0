<script setup lang="ts">
// The overview's rows and bars. A few weeks fill the pane, and a longer period scrolls.
import { computed, onActivated, onMounted, shallowRef, useTemplateRef, watch } from 'vue'
import type { OverviewBar, OverviewContent } from '../../src-main/pictures/overview/overview-content'
import type { Work } from '../../src-main/pictures/overview/works'
import { shortDate } from '../../src-main/railway/calendar/clock'
import { weekdayOf } from '../../src-main/railway/calendar/day'
import { daysIn, listDays, type Period } from '../../src-main/railway/calendar/day-set'
import { DAY } from '../../src-main/railway/calendar/time'
import { nameIn } from '../../src-main/railway/model/names'
import type { Place } from '../../src-main/railway/rules/fault'
import { yearOf } from '../days/typed-dates'
import PictureTooltip from '../diagram/PictureTooltip.vue'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { describeBar, lookOf } from './bar-looks'

const { content, period } = defineProps<{ content: OverviewContent; period: Period }>()
const emit = defineEmits<{ pick: [work: Work, place?: Place] }>()
const store = useProjectStore()
const shown = useDayStore()
const view = useViewStore()
const scroller = useTemplateRef('scroller')

const SATURDAY = 5

const dates = computed(() =>
  listDays(daysIn(period)).map(day => {
    const [weekday, date, month] = shortDate(day).split(' ')
    // A month's name needs the room of two days.
    const isNamed = date === '1' || (day === period.from && Number(date) < 28)
    const heading = isNamed ? `${month} ${yearOf(day)}` : ''
    return { day, weekday: weekday.slice(0, 2), date, heading, isWeekend: weekdayOf(day) >= SATURDAY }
  }),
)

const percentOf = (time: number): number => (100 * time) / (dates.value.length * DAY)

const rows = computed(() =>
  content.rows.map(row => ({
    ...row,
    bars: row.bars.map(bar => {
      const { from, until } = bar.work
      const { class: look, background } = lookOf(bar.work, content.mostCost)
      const { title, lines } = describeBar(store.project, bar)
      const [left, width] = [from, Math.min(until, dates.value.length * DAY) - from].map(time => `${percentOf(time)}%`)
      return { bar, look, label: [title, ...lines].join('. '), style: { left, width, background, '--lane': bar.lane } }
    }),
  })),
)

const pointed = shallowRef<{ bar: OverviewBar; x: number; y: number }>()

function point(bar: OverviewBar, { currentTarget }: Event): void {
  const { x, bottom } = (currentTarget as HTMLElement).getBoundingClientRect()
  pointed.value = { bar, x, y: bottom - 8 }
}

function pick({ work }: OverviewBar, place?: Place): void {
  pointed.value = undefined
  emit('pick', work, place)
}

function scrollToDay(inline: 'start' | 'nearest'): void {
  scroller.value?.querySelector(`[data-day="${shown.day}"]`)?.scrollIntoView({ block: 'nearest', inline })
}

onMounted(() => scrollToDay('start'))
onActivated(() => scrollToDay('start'))
watch(
  () => shown.day,
  () => scrollToDay('nearest'),
)
</script>

<template>
  <div ref="scroller" class="scroll chart" role="group" aria-label="Overview of works">
    <div class="sheet" :style="{ '--days': dates.length }">
      <div class="line heading">
        <div class="name" />
        <div class="columns">
          <button
            v-for="{ day, weekday, date, heading } in dates"
            :key="day"
            class="plain"
            tabindex="-1"
            :data-day="day"
            :aria-label="`Show ${shortDate(day)}`"
            :aria-current="day === shown.day"
            @click="view.showDay(day)"
          >
            <b>{{ heading }}</b>
            <span class="muted">{{ weekday }}</span> {{ date }}
          </button>
        </div>
      </div>
      <div class="body">
        <div class="line backdrop" aria-hidden="true">
          <div class="name" />
          <div class="columns">
            <i
              v-for="{ day, isWeekend } in dates"
              :key="day"
              :class="{ weekend: isWeekend, shown: day === shown.day }"
            />
          </div>
        </div>
        <div v-for="{ key, name, place, lanes, bars } in rows" :key class="line place" role="group" :aria-label="name">
          <div class="name">
            <span class="fill clip" :title="name">{{ name }}</span>
            <span class="lanes">
              <strong v-for="id in lanes" :key="id" class="clip" :title="id">{{ nameIn(store.project, id) }}</strong>
            </span>
          </div>
          <div class="bars">
            <button
              v-for="({ bar, look, label, style }, index) in bars"
              :key="index"
              class="plain work"
              :class="[look, { clash: bar.clashes.length > 0 }]"
              :style
              :aria-label="label"
              @mouseenter="point(bar, $event)"
              @focus="point(bar, $event)"
              @mouseleave="pointed = undefined"
              @blur="pointed = undefined"
              @click="pick(bar, place)"
            />
          </div>
        </div>
      </div>
    </div>
    <PictureTooltip v-if="pointed" :details="describeBar(store.project, pointed.bar)" :x="pointed.x" :y="pointed.y" />
  </div>
</template>

<style scoped>
.chart {
  --name-width: 270px;
  --lane-height: 26px;

  scroll-padding-inline: calc(var(--name-width) + 60px) 60px;
}

.sheet {
  display: flex;
  flex-direction: column;
  min-width: calc(var(--name-width) + var(--days) * 26px);
  min-height: 100%;
}

.line {
  position: relative;
  display: grid;
  grid-template-columns: var(--name-width) 1fr;
}

.name {
  position: sticky;
  left: 0;
  z-index: 2;
  display: flex;
  gap: 8px;
  padding: 0 8px 0 10px;
  border-right: 1px solid var(--border-strong);
  background: var(--surface);
  line-height: var(--lane-height);
}

.lanes {
  display: grid;
  max-width: 40%;
  text-align: end;
}

.columns {
  display: grid;
  grid-template-columns: repeat(var(--days), minmax(0, 1fr));
}

.heading {
  position: sticky;
  top: 0;
  z-index: 3;
  border-bottom: 1px solid var(--border-strong);
  background: var(--surface);
}

.heading button {
  display: grid;
  grid-template-rows: 18px 14px 18px;
  font-size: 12px;
  text-align: center;
}

.heading b {
  width: 0;
  padding-left: 3px;
  white-space: nowrap;
}

.heading span {
  font-size: 10px;
}

.heading [aria-current='true'],
.shown.shown {
  background: var(--accent-soft);
  font-weight: 600;
}

.body {
  position: relative;
  flex: 1;
}

.backdrop {
  position: absolute;
  inset: 0;
}

.backdrop i {
  border-right: 1px solid var(--border);
}

.weekend {
  background: var(--chrome);
}

.place {
  border-bottom: 1px solid var(--border);
}

.bars {
  position: relative;
}

.work {
  position: absolute;
  top: calc(var(--lane) * var(--lane-height) + 5px);
  min-width: 9px;
  height: 16px;
}

.work:hover,
.work:focus-visible {
  outline: 2px solid var(--accent);
  outline-offset: 0;
}

.clash::before {
  position: absolute;
  right: calc(100% + 1px);
  top: -2px;
  color: var(--danger);
  font-weight: 700;
  content: '⚠';
}
</style>
