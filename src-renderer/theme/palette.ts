/** The window's colours. Each is also a CSS variable: `textMuted` is `var(--text-muted)`. */
export interface WindowPalette {
  /** Behind the panes. */
  chrome: string
  surface: string
  /** Table heads, hovered rows. */
  surfaceAlt: string
  border: string
  borderStrong: string
  text: string
  textMuted: string
  accent: string
  accentHover: string
  /** Behind what is selected. */
  accentSoft: string
  success: string
  warning: string
  warningSoft: string
  danger: string
  dangerSoft: string
}

// Colour never carries a meaning alone: a word, a sign or an icon goes with it.
export const LIGHT: WindowPalette = {
  chrome: '#f3f5f8',
  surface: '#ffffff',
  surfaceAlt: '#f6f8fa',
  border: '#dde2e8',
  borderStrong: '#b9c1cb',
  text: '#1c2530',
  textMuted: '#5c6875',
  accent: '#1a62b3',
  accentHover: '#2b77cc',
  accentSoft: '#e5effb',
  success: '#00735a',
  warning: '#8f5a00',
  warningSoft: '#fdf3dc',
  danger: '#b8360f',
  dangerSoft: '#fdebe4',
}

export const DARK: WindowPalette = {
  chrome: '#14181d',
  surface: '#1b2027',
  surfaceAlt: '#232931',
  border: '#2f3741',
  borderStrong: '#4b5663',
  text: '#e2e7ed',
  textMuted: '#9aa6b3',
  accent: '#6cb0f5',
  accentHover: '#8cc2f8',
  accentSoft: '#1f3550',
  success: '#4fcfa9',
  warning: '#eab84f',
  warningSoft: '#3a3018',
  danger: '#ff9470',
  dangerSoft: '#43251c',
}

/** Bundled, so that times fit their columns on every system. */
export const FONT_FAMILY = "'IBM Plex Sans Variable', system-ui, sans-serif"
