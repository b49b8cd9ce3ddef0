<script setup lang="ts">
import { useProjectStore } from '../stores/project'

const store = useProjectStore()
</script>

<template>
  <ul>
    <li v-for="request in store.file.requests" :key="request.id">{{ request.id }}</li>
  </ul>
</template>
