import './no-eval'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import AppShell from './shell/AppShell.vue'
import { useNoticeStore } from './stores/notices'
import './theme/base.css'

const app = createApp(AppShell).use(createPinia())

function reportUnexpected(error: unknown): void {
  console.error(error)
  useNoticeStore().fail('Something went wrong', error)
}

app.config.errorHandler = reportUnexpected
window.addEventListener('unhandledrejection', event => reportUnexpected(event.reason))
app.mount('#app')
