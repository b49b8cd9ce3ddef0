import { darkTheme, type GlobalThemeOverrides } from 'naive-ui'
import { computed, ref, watchEffect } from 'vue'
import { DARK, FONT_FAMILY, LIGHT } from './palette'

// The desktop's choice of light, dark or the system's reaches the page as this media query.
const darkQuery = window.matchMedia('(prefers-color-scheme: dark)')
export const isDark = ref(darkQuery.matches)
darkQuery.addEventListener('change', event => (isDark.value = event.matches))

/** For canvases, which cannot read CSS variables. */
export const palette = computed(() => (isDark.value ? DARK : LIGHT))

watchEffect(() => {
  const { style } = document.documentElement
  style.setProperty('--font', FONT_FAMILY)
  for (const [name, colour] of Object.entries(palette.value)) {
    style.setProperty(`--${name.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`)}`, colour)
  }
})

export const widgetTheme = computed(() => (isDark.value ? darkTheme : null))

export const widgetOverrides = computed((): GlobalThemeOverrides => {
  const colours = palette.value
  return {
    common: {
      fontFamily: FONT_FAMILY,
      fontSize: '13px',
      fontSizeTiny: '12px',
      fontSizeSmall: '13px',
      fontSizeMedium: '13px',
      heightSmall: '26px',
      heightMedium: '28px',
      lineHeight: '1.4',
      borderRadius: '4px',
      primaryColor: colours.accent,
      primaryColorHover: colours.accentHover,
      primaryColorPressed: colours.accent,
      primaryColorSuppl: colours.accent,
      infoColor: colours.accent,
      successColor: colours.success,
      warningColor: colours.warning,
      errorColor: colours.danger,
      textColor1: colours.text,
      textColor2: colours.text,
      textColor3: colours.textMuted,
      placeholderColor: colours.textMuted,
      inputColor: colours.surface,
      borderColor: colours.borderStrong,
      dividerColor: colours.border,
      bodyColor: colours.chrome,
      cardColor: colours.surface,
      modalColor: colours.surface,
      popoverColor: colours.surface,
      tableHeaderColor: colours.surfaceAlt,
    },
    Input: { border: `1px solid ${colours.borderStrong}` },
    InternalSelection: { border: `1px solid ${colours.borderStrong}`, paddingSingle: '0 26px 0 8px' },
    DataTable: {
      borderRadius: '0',
      thPaddingSmall: '4px 8px',
      tdPaddingSmall: '3px 8px',
      thTextColor: colours.textMuted,
      thFontWeight: '600',
      tdColorHover: colours.surfaceAlt,
    },
  }
})
