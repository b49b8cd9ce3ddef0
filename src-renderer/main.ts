import './no-eval'
import '@fontsource-variable/ibm-plex-sans/wght.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import AppShell from './shell/AppShell.vue'
import { useNoticeStore } from './stores/notices'
import './theme/base.css'
import { FONT_FAMILY } from './theme/palette'

const app = createApp(AppShell).use(createPinia())

function reportUnexpected(error: unknown): void {
  console.error(error)
  useNoticeStore().fail('Something went wrong', error)
}

app.config.errorHandler = reportUnexpected
window.addEventListener('unhandledrejection', event => reportUnexpected(event.reason))
// A canvas does not redraw its text when a font arrives.
void document.fonts.load(`1em ${FONT_FAMILY}`).finally(() => app.mount('#app'))
