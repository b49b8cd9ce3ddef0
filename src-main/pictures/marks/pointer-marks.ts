// What draws the eye: conflicts, highlights and trains that are asked for but not placed.
import type { Guess } from '../../railway/model/guesses'
import { nameIn, nameOf, withNames } from '../../railway/model/names'
import type { ExtraTrain, Project, TimeWindow } from '../../railway/model/project'
import type { Conflict } from '../../railway/rules/conflicts'
import { spansOf, type Corridor } from '../content/corridor'
import { windowWords } from '../content/driving-words'
import type { Emphasis, Pointer } from '../content/subject'
import { windowBox } from './driving-marks'
import type { Frame } from './frame'
import type { LabelSpace } from './label-space'
import { grown, outlineOf, overlap, ring, shortened, type Box, type Mark, type TextMark } from './marks'
import { inkOn, type Palette } from './palette'
import { brightTrains, DIMMED } from './path-marks'
import { spotAt, type Drawn, type Target } from './targets'

export function conflictRings(
  spots: readonly [number, number][],
  radius: number,
  palette: Palette,
  opacity?: number,
): Mark {
  const lines = spots.map(([x, y]) => ring(x, y, radius))
  return { kind: 'lines', lines, pen: { colour: palette.conflict, width: radius >= 5 ? 1.5 : 1, opacity } }
}

export function drawConflicts(
  project: Project,
  spots: readonly { conflict: Conflict; at: [number, number] }[],
  frame: Frame,
  emphasis: Emphasis,
): Drawn {
  // Hundreds of full-sized rings would bury a whole day's trains.
  const radius = Math.min(spots.length > 40 ? 4.5 : 7, Math.max(3, frame.time.pixelsPerUnit * 90))
  const targets = spots.map(({ conflict, at }): Target => ({
    shape: spotAt(...at, radius),
    place: conflict.place,
    describe: () => ({
      title: `Conflict: ${conflict.trains.map(id => nameIn(project, id)).join(' and ')}`,
      lines: [withNames(project, conflict.message)],
    }),
  }))
  const bright = brightTrains(emphasis)
  const isDim = ({ trains }: Conflict): boolean => bright.size > 0 && !trains.some(id => bright.has(id))
  const marks = [true, false].map(dim => {
    const places = spots.filter(({ conflict }) => isDim(conflict) === dim).map(({ at }) => at)
    return conflictRings(places, radius, emphasis.palette, dim ? DIMMED : undefined)
  })
  return { marks, targets }
}

function labelsBeside(box: Box, text: string, colour: string, palette: Palette): TextMark[] {
  const style = {
    kind: 'text',
    text: shortened(text, 11, 320),
    colour,
    size: 11,
    bold: true,
    halo: palette.paper,
  } as const
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2]
  return [
    { ...style, x, y: box.y - 8, align: 'center' },
    { ...style, x, y: box.y + box.height + 9, align: 'center' },
    { ...style, x: box.x + box.width + 4, y, align: 'left' },
    { ...style, x: box.x - 4, y, align: 'right' },
  ]
}

const MOST_GUESS_MARKS = 8

/**
 * The highlights to draw. A plan on a fresh import may use hundreds of guesses, which would bury it. Then only the first
 * few guesses are marked, once each, and all those of the selected place.
 */
export function fewGuesses({ highlights = [], place }: Emphasis, isInSight: (pointer: Pointer) => boolean): Pointer[] {
  const uses = highlights.filter(each => each.guess && isInSight(each))
  const firsts = uses.filter((each, at) => each.guess !== uses[at - 1]?.guess)
  const marked = new Set(uses.length > MOST_GUESS_MARKS ? firsts.slice(0, MOST_GUESS_MARKS) : uses)
  return highlights.filter(
    each => !each.guess || marked.has(each) || (each.place.kind === place?.kind && each.place.id === place.id),
  )
}

export function drawHighlight(
  { label, train, guess }: Pointer,
  area: Box,
  frame: Frame,
  space: LabelSpace,
  palette: Palette,
): Drawn {
  const box = overlap(grown(area, 3), grown(frame.plot, 3))
  if (!box) return { marks: [], targets: [] }
  if (guess) return drawGuess(guess, label ?? '', grown(box, 1), space, palette)
  const text = label ?? train
  const caption = text && labelsBeside(box, text, palette.accent, palette).find(choice => space.claim(choice))
  return {
    marks: [
      { kind: 'areas', outlines: [outlineOf(box)], fill: palette.accent, opacity: 0.14 },
      { kind: 'lines', lines: [outlineOf(box)], pen: { colour: palette.accent, width: 2 } },
      ...(caption ? [caption] : []),
    ],
    targets: text ? [{ shape: { area: box }, train, describe: () => ({ title: text, lines: [] }) }] : [],
  }
}

/**
 * A dotted box round the use, with a question mark at its corner, which the planner clicks to answer. The box is empty,
 * since a guess is mostly used beside a closure, which must still be seen.
 */
function drawGuess(guess: Guess, words: string, box: Box, space: LabelSpace, palette: Palette): Drawn {
  const [x, y] = [box.x + box.width + 4, box.y - 4]
  space.reserve(x, y)
  const details = {
    title: `The plan rests on ${words}`,
    lines: ['The import guessed it. Click to confirm or correct it.'],
  }
  return {
    marks: [
      { kind: 'lines', lines: [outlineOf(box)], pen: { colour: palette.warning, width: 1.3, dash: [2, 3] } },
      { kind: 'areas', outlines: [ring(x, y, 7)], fill: palette.warning },
      { kind: 'text', text: '?', x, y: y + 0.5, align: 'center', colour: inkOn(palette.warning), size: 11, bold: true },
    ],
    targets: [spotAt(x, y, 8), { area: box }].map(shape => ({ shape, guess, describe: () => details })),
  }
}

/** The windows in which a train without a path is to leave and to arrive. */
export function drawWaiting(
  project: Project,
  train: ExtraTrain,
  corridor: Corridor,
  frame: Frame,
  space: LabelSpace,
  palette: Palette,
): Drawn {
  const drawn: Drawn = { marks: [], targets: [] }
  const add = (verb: string, station: string, { earliest, latest, wish }: TimeWindow): void => {
    const [from, to] = [earliest ?? wish ?? latest, latest ?? wish ?? earliest]
    if (from === undefined || to === undefined) return
    const details = {
      title: `${nameOf(train)} is requested, not placed`,
      lines: [`To ${verb} ${windowWords(project, { earliest, latest, wish })}`],
    }
    for (const span of spansOf(corridor, { kind: 'station', id: station })) {
      const box = overlap(frame.box({ from, to }, span, 7), frame.plot)
      if (!box) continue
      const caption = labelsBeside(box, `${nameOf(train)} to ${verb}`, palette.extra, palette).find(choice =>
        space.claim(choice),
      )
      drawn.marks.push(...windowBox(box, palette), ...(caption ? [caption] : []))
      drawn.targets.push({ shape: { spot: box }, describe: () => details })
    }
  }
  add('leave', train.calls[0].station, train.departure)
  for (const { station, windows } of train.calls) {
    add('arrive', station, windows?.arrival ?? {})
    add('leave', station, windows?.departure ?? {})
  }
  add('arrive', train.calls[train.calls.length - 1].station, train.arrival)
  return drawn
}
