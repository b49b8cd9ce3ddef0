import type { WindowPalette } from '../theme/palette'
import type { LiveStep } from './live-store'

export const OPERATING_MODES: Record<LiveStep['mode'], { name: string; colour: keyof WindowPalette; meaning: string }> =
  {
    nominal: { name: 'Nominal', colour: 'success', meaning: 'All runs to the timetable, so nothing is solved' },
    delay: { name: 'Delay', colour: 'warning', meaning: 'Trains are late, and are reordered where that helps' },
    disruption: {
      name: 'Disruption',
      colour: 'danger',
      meaning: 'A line is blocked: trains may be cancelled and turned',
    },
    transition: {
      name: 'Transition',
      colour: 'accent',
      meaning: 'The line is open again, and service is being restored',
    },
  }
