import type { Time } from '../../railway/calendar/time'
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

/** How a picture is drawn, and what in it is to stand out. */
export interface Emphasis {
  palette: Palette
  train?: string
  place?: Place
  highlights?: readonly Pointer[]
  heat?: RunValues
  now?: Time
  /** Nothing can be pointed at on paper, so more is spelt out. */
  onPaper?: boolean
}
