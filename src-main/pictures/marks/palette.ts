import type { Project } from '../../railway/model/project'

export interface TrainLook {
  colour: string
  /** Tells categories apart where colour cannot: on paper, and once the colours have run out. */
  dash?: number[]
  weight: number
  /** For its bars, if not `colour`. */
  fill?: string
}

export interface Palette {
  paper: string
  ink: string
  mutedInk: string
  faintRule: string
  rule: string
  strongRule: string
  extra: string
  closure: string
  slow: string
  conflict: string
  warning: string
  accent: string
  categories: TrainLook[]
  /** From little to much. Lightness alone orders them. */
  heat: string[]
}

const solid = (colours: string[]): TrainLook[] => colours.map(colour => ({ colour, weight: 1 }))

// The hues follow Okabe and Ito's set for colour-blind eyes, darkened or lightened to read as thin lines.
export const LIGHT: Palette = {
  paper: '#ffffff',
  ink: '#1c2430',
  mutedInk: '#5b6675',
  faintRule: '#eceff3',
  rule: '#d5dae1',
  strongRule: '#a3acb9',
  extra: '#c4007a',
  closure: '#6b4e16',
  slow: '#00707a',
  conflict: '#d0210f',
  warning: '#e69f00',
  accent: '#1766d1',
  categories: solid(['#0067b0', '#c98200', '#00946b', '#3d3d46', '#3399d6', '#c24e00', '#8d6fc4']),
  heat: ['#c9ced6', '#f0b64a', '#e06c1f', '#b0201c', '#4d0a2a'],
}

export const DARK: Palette = {
  paper: '#1b2027',
  ink: '#e6e9ee',
  mutedInk: '#9aa4b2',
  faintRule: '#272d36',
  rule: '#38404b',
  strongRule: '#66707f',
  extra: '#ff6ec7',
  closure: '#d9b870',
  slow: '#5fd4d9',
  conflict: '#ff6b5b',
  warning: '#f0c040',
  accent: '#6cb0ff',
  categories: solid(['#3f9be6', '#e6a532', '#22b98f', '#c9ccd4', '#9bd8ff', '#f07a35', '#ab92e0']),
  heat: ['#4a515c', '#a8402e', '#e0702a', '#f5b942', '#fff3a8'],
}

/** Colour helps, but every difference also shows in weight or dashes. Short, even dashes are kept for the master. */
export const PRINT: Palette = {
  ...LIGHT,
  ink: '#000000',
  mutedInk: '#444444',
  faintRule: '#e0e0e0',
  rule: '#bdbdbd',
  strongRule: '#858585',
  extra: '#96005c',
  categories: [
    { colour: '#005a9c', weight: 0.8, fill: '#2f78b5' },
    { colour: '#8a5600', weight: 0.9, dash: [12, 2, 1.5, 2], fill: '#ffffff' },
    { colour: '#006b4d', weight: 0.9, dash: [18, 3], fill: '#7fcdb0' },
    { colour: '#222222', weight: 1.1, dash: [1.2, 1.8] },
    { colour: '#1f6f9e', weight: 0.9, dash: [14, 2, 5, 2], fill: '#cfe8f7' },
    { colour: '#a34100', weight: 0.9, dash: [9, 2, 1.5, 2, 1.5, 2], fill: '#e08a4a' },
    { colour: '#5d3f99', weight: 0.9, dash: [5, 2, 1.5, 2] },
  ],
}

const SPARE_DASHES = [
  [14, 3, 2, 3],
  [2, 2],
  [14, 3, 2, 3, 2, 3],
]

/** The master's categories, the commonest first. Trains without one have the category `''`. */
export function categoriesOf(project: Project): string[] {
  const counts = new Map<string, number>()
  for (const { category = '' } of project.trains) counts.set(category, (counts.get(category) ?? 0) + 1)
  return [...counts].sort(([a, countA], [b, countB]) => countB - countA || (a < b ? -1 : 1)).map(([name]) => name)
}

/** How the category at this place in `categoriesOf` is drawn. */
export function categoryLook(palette: Palette, rank: number): TrainLook {
  const { length } = palette.categories
  const look = palette.categories[rank % length]
  return rank < length ? look : { ...look, dash: SPARE_DASHES[(Math.floor(rank / length) - 1) % SPARE_DASHES.length] }
}

/** `share` runs from 0 to 1. Only 0 gets the first colour, so that nothing and little differ. */
export function heatColour(palette: Palette, share: number): string {
  return palette.heat[Math.ceil(Math.min(1, Math.max(0, share)) * (palette.heat.length - 1))]
}

/** Black or white, whichever reads better on a fill given as `#rrggbb`. */
export function inkOn(fill: string): string {
  const [red, green, blue] = [1, 3, 5].map(at => (parseInt(fill.slice(at, at + 2), 16) / 255) ** 2.2)
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.2 ? '#000000' : '#ffffff'
}
