<script setup lang="ts">
import { NButton } from 'naive-ui'
import { useNoticeStore } from '../stores/notices'

const store = useNoticeStore()
</script>

<template>
  <div class="notices">
    <div
      v-for="notice in store.notices"
      :key="notice.title"
      :class="['notice', notice.kind]"
      :role="notice.kind === 'info' ? 'status' : 'alert'"
    >
      <div class="fill">
        <strong>{{ notice.title }}</strong>
        <div class="detail">
          <p v-for="(line, index) in notice.detail?.split('\n')" :key="index">{{ line }}</p>
        </div>
      </div>
      <NButton size="tiny" quaternary @click="store.dismiss(notice)">Dismiss</NButton>
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 16px;
  bottom: 16px;
  z-index: 3000;
  display: grid;
  gap: 8px;
  width: min(520px, 60vw);
}

.notice {
  display: flex;
  gap: 8px;
  padding: 10px 12px;
  border: 1px solid var(--border-strong);
  border-radius: 6px;
  background: var(--surface);
  box-shadow: 0 4px 16px #0003;
}

.error {
  border-color: var(--danger);
}

.error strong {
  color: var(--danger);
}

.warning {
  border-color: var(--warning);
  color: inherit;
}

.warning strong {
  color: var(--warning);
}

.detail {
  max-height: 40vh;
  overflow: auto;
  overflow-wrap: anywhere;
}

p + p {
  margin-top: 6px;
}
</style>
