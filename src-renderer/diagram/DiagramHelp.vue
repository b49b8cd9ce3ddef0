<script setup lang="ts">
const WAYS = [
  ['Pan', 'Drag', 'Arrows'],
  ['Zoom time', 'Wheel', '+ and −'],
  ['Zoom distance', 'Shift and wheel', 'Page Up, Page Down'],
  ['Zoom both', 'Ctrl and wheel', 'Ctrl +, Ctrl −'],
  ['Show everything', '', 'Home'],
  ['Zoom to the changes', '', 'C'],
  ['Select a train', 'Click it', 'N next, P previous, Esc none'],
  ['Select a closure', 'Click it', 'W next'],
  ['Move and pin what is selected', 'Drag it, or one of its times', 'M, then arrows and Enter'],
  ['Move without the pull of headways', 'Alt and drag', 'Shift and arrows'],
  ['Act on a train', 'Right-click it', 'Menu key'],
  ['See occupancy', 'Click a name or a track', ''],
]
</script>

<template>
  <table aria-label="Mouse and keys">
    <tr v-for="[action, mouse, keys] in WAYS" :key="action">
      <th scope="row">{{ action }}</th>
      <td>{{ mouse }}</td>
      <td>{{ keys }}</td>
    </tr>
  </table>
</template>

<style scoped>
th,
td {
  padding: 1px 8px;
  text-align: start;
}
</style>
