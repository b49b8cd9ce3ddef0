import type { Time } from '../../railway/calendar/time'
import type { CapacityUse } from '../../railway/capacity/compression'
import type { Gap } from '../../railway/capacity/gaps'
import type { Stretch } from '../../railway/capacity/stretches'
import type { Guess } from '../../railway/model/guesses'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import type { Place } from '../../railway/rules/fault'
import type { Palette } from '../marks/palette'

/** What the pictures are of. */
export interface PictureSubject {
  /** The project that `timetable` answers. */
  project: Project
  /** What runs: a revision, or the master. */
  timetable: Timetable
  /** Drawn dashed, where it differs. */
  beneath?: Timetable
  /** The project that `beneath` answers, where that has other requests. */
  projectBeneath?: Project
  /** The project as it is now. Those of its requests that `timetable` does not place are drawn in outline. */
  asked?: Project
  /** In the order of their colours, where that is to be the same on every day of a period. */
  categories?: readonly string[]
}

export interface Pointer {
  place: Place
  from: Time
  until: Time
  train?: string
  label?: string
  /** It marks where a plan rests on this. */
  guess?: Guess
}

export interface RunValues {
  label: string
  max: number
  /** For each train, a value for the run that starts at each of its calls. */
  runs: Map<string, readonly (number | undefined)[]>
}

/** A stretch, with the room that it has. */
export type ShownStretch = Stretch & { use: CapacityUse; gaps: Gap[] }

/** How a picture is drawn, and what in it is to stand out. */
export interface Emphasis {
  palette: Palette
  train?: string
  place?: Place
  highlights?: readonly Pointer[]
  heat?: RunValues
  /** The name of what is dashed, where that is not the master. */
  against?: string
  room?: readonly ShownStretch[]
  now?: Time
  /** Pins are laid over it, and need a place in its key. */
  hasPins?: boolean
  /** Nothing can be pointed at on paper, so more is spelt out. */
  onPaper?: boolean
}
