<script setup lang="ts">
// A control's label, and its error in place. The control carries the label for screen readers too.
defineProps<{ label: string; bare?: boolean; error?: string; hint?: string }>()
</script>

<template>
  <div class="field" :class="{ bare }">
    <span v-if="!bare" class="label clip" aria-hidden="true">{{ label }}</span>
    <slot />
    <p v-if="error" class="danger" role="alert">{{ error }}</p>
    <p v-else-if="hint" class="muted">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 2px;
  min-width: 0;
}

.label {
  color: var(--text-muted);
}

.label,
p {
  font-size: 12px;
}
</style>
