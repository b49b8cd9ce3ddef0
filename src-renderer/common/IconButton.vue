<script setup lang="ts">
const PATHS = {
  open: 'M2 13V3h4l1.5 2H13v2M2 13l2-6h11l-2 6z',
  save: 'M2.5 2.5h9l2 2v9h-11zM5 2.5v3h5v-3M5 13.5v-5h6v5',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  side: 'M2 3h12v10H2zM6 3v10',
  up: 'm4 10 4-4 4 4',
  down: 'm4 6 4 4 4-4',
  left: 'm10 4-4 4 4 4',
  right: 'm6 4 4 4-4 4',
  edit: 'm3 13 .7-3L11 2.7 13.3 5 6 12.3zM9.5 4.2l2.3 2.3',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  remove: 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9',
  close: 'm4 4 8 8M12 4l-8 8',
  zoomIn: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.3 10.3 14 14M5 7h4M7 5v4',
  zoomOut: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.3 10.3 14 14M5 7h4',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  target: 'M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M8 1.5v4M8 10.5v4M1.5 8h4M10.5 8h4',
  swap: 'M4 13.5V9a5 5 0 0 1 5-5h4.5M1.8 11.3 4 13.5l2.2-2.2M11.3 1.8 13.5 4l-2.2 2.2',
  help: 'M5.5 5.5a2.5 2.5 0 1 1 3.7 2.2C8.4 8.2 8 8.7 8 9.8M8 12.7v.1',
}

defineProps<{ icon: keyof typeof PATHS; label: string }>()
</script>

<template>
  <button type="button" class="plain" :title="label" :aria-label="label">
    <svg viewBox="0 0 16 16" aria-hidden="true"><path :d="PATHS[icon]" /></svg>
  </button>
</template>

<style scoped>
button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: 26px;
  height: 24px;
  border-radius: 4px;
  color: var(--text-muted);
  vertical-align: middle;
}

button:hover:enabled {
  background: var(--border);
  color: var(--text);
}

button:disabled {
  opacity: 0.35;
  cursor: default;
}

svg {
  width: 16px;
  fill: none;
  stroke: currentcolor;
  stroke-width: 1.3;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
