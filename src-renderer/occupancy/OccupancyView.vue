<script setup lang="ts">
import { computed } from 'vue'
import { ghostOnOccupancy } from '../../src-main/pictures/adjusting/ghosts'
import { gripsOfBars } from '../../src-main/pictures/adjusting/key-grips'
import { pinsOnOccupancy, withPins } from '../../src-main/pictures/adjusting/pin-marks'
import { closingOnOccupancy } from '../../src-main/pictures/drawn-closure'
import { drawOccupancy, leastHeight } from '../../src-main/pictures/occupancy/draw-occupancy'
import { placeName } from '../../src-main/railway/routes/routes'
import { keptOccupancy } from '../diagram/kept-contents'
import PictureCanvas from '../diagram/PictureCanvas.vue'
import { usePictureStore } from '../diagram/store'
import PlacePicker from './PlacePicker.vue'

const store = usePictureStore()
const content = computed(() => store.place && keptOccupancy(store.subject, store.place))

const picture = computed(() => {
  const shown = content.value
  const pins = shown ? pinsOnOccupancy(store.subject, shown) : []
  return (
    shown &&
    ({
      label: `Track occupancy of ${placeName(shown.project, shown.place.kind, shown.place.id)}`,
      draw: size =>
        withPins(
          drawOccupancy(shown, { ...size, time: store.time }, store.emphasis),
          shown.project,
          pins,
          store.emphasis.palette,
        ),
      ghostOf: (move, moved, frame) => ghostOnOccupancy(move, moved, shown, frame),
      gripsOf: train => gripsOfBars(shown, train),
      closing: (frame, selection) => closingOnOccupancy(shown, frame, selection),
    } satisfies InstanceType<typeof PictureCanvas>['$props'])
  )
})
</script>

<template>
  <div class="view">
    <PlacePicker />
    <div v-if="content && picture" class="fill rows">
      <PictureCanvas v-bind="picture" :style="{ minHeight: `${leastHeight(content)}px` }" />
    </div>
    <p v-else class="empty">Choose a station or a section to see who holds its tracks.</p>
  </div>
</template>

<style scoped>
.view {
  container-type: inline-size;
}

.rows {
  overflow: hidden auto;
}

/* As wide as the diagram even beside a scroll bar, so that their time axes agree. */
.rows > * {
  width: 100cqw;
  height: 100%;
}
</style>
