import { describe, expect, it } from 'vitest'
import { drawDiagram, wholeDistance } from '../../src-main/pictures/diagram/draw-diagram'
import { eventfulDistance, mainStation } from '../../src-main/pictures/diagram/eventful'
import { eventfulTime } from '../../src-main/pictures/diagram/time-span'
import { DARK, LIGHT, PRINT } from '../../src-main/pictures/marks/palette'
import { DIMMED, MASTER_DASH } from '../../src-main/pictures/marks/path-marks'
import { targetAt } from '../../src-main/pictures/marks/targets'
import { formatClock, parseTime } from '../../src-main/railway/calendar/time'
import { resolveProject } from '../../src-main/railway/file/resolve/resolve-project'
import { masterTimetable } from '../../src-main/railway/model/events'
import { railway, revised, timetableOf, tracks, train } from '../support/cases/tiny-railway'
import { contentOf, eventfulSubject, hours, marksOf, textsOf } from '../support/pictures'

const subject = eventfulSubject()
const content = contentOf(subject)
const spot = ({ time, km }) => `${formatClock(Math.round(time))} ${km}`
const notesOf = (kind, { notes } = content) =>
  notes.filter(note => note.kind === kind).map(({ path, from, to }) => [path.train.id, spot(from), spot(to)])

function draw(shown = content, emphasis = {}, view = {}) {
  const whole = { width: 1200, height: 600, time: hours('9:00', '13:00'), distance: wholeDistance(shown.corridor) }
  return drawDiagram(shown, { ...whole, swapped: false, ...view }, { palette: LIGHT, ...emphasis })
}

function masterContent(file, route) {
  const project = resolveProject(file)
  return contentOf({ project, timetable: masterTimetable(project), asked: project }, route)
}

describe('what a diagram holds', () => {
  it('has both remainders of a cut train, and the cancelled run marked on the master', () => {
    const { pieces } = content.paths.find(({ train, role }) => train.id === '101' && role === 'existing')
    expect(pieces.map(piece => piece.map(spot))).toEqual([
      ['10:00 0', '10:10 10'],
      ['10:22 20', '10:32 30'],
    ])
    expect(notesOf('cancelled')).toContainEqual(['101', '10:11 10', '10:21 20'])
  })

  it('joins turns, and marks shunts', () => {
    expect(notesOf('turn')).toEqual([
      ['101', '10:10 10', '10:22 10'],
      ['102', '10:10 20', '10:22 20'],
    ])
    expect(notesOf('toYard')).toEqual([['103', '10:30 10', '10:30 10']])
    expect(notesOf('fromYard')).toEqual([['103', '10:42 20', '10:42 20']])
  })

  it('bridges a diversion on the line that it leaves, and draws it on the line that it takes', () => {
    expect(notesOf('diversion')).toEqual([['201', '10:47 10', '11:07 20']])
    const detour = contentOf(subject, 'ABECD').paths.find(
      ({ train, role }) => train.id === '201' && role === 'existing',
    )
    expect(detour.pieces).toHaveLength(1)
    expect(detour.pieces[0].map(spot)).toContain('10:57 17')
  })

  it('flags a long wait on the open line', () => expect(notesOf('wait')).toEqual([['301', '12:00 0', '12:18 10']]))

  it('has the master only under the trains that differ', () => {
    const replaced = content.paths.filter(({ role }) => role === 'replaced')
    expect(replaced.map(({ train }) => train.id)).toEqual(['101', '102', '103', '201', '301'])
  })

  it('puts a conflict where the two paths cross', () => {
    const trains = [train('1', 'A 10:00, B 10:10'), train('2', 'B 10:05, A 10:15', { track: '2' })]
    expect(masterContent(railway('A-B', { trains }), 'AB').conflictsIn({ from: 0, to: 86_400 }).map(spot)).toEqual([
      '10:07:30 7.5',
    ])
  })

  it('finds the hours and the stretch that changed, not the whole of each changed train', () => {
    const file = railway('A-B B-C C-D', { trains: [train('1', 'A 6:00, B 8:00, C 10:00 10:01, D 10:10')] })
    const timetable = timetableOf(file, [revised('1', 'A 6:00, B 8:00, C 10:00 10:03, D 10:12')])
    const late = contentOf({ project: resolveProject(file), timetable })
    expect(eventfulTime(late)).toEqual(hours('9:30', '10:30'))
    expect(eventfulDistance(late)).toEqual({ from: 17.6, to: 32.4 })
    expect(eventfulDistance(masterContent(file))).toBeUndefined()
  })

  it('takes the larger station beside the closure for the occupancy', () => {
    expect(mainStation(content).station.id).toBe('B')
  })
})

describe('how a diagram is drawn', () => {
  it('has a line every ten minutes, and a stronger one each hour', () => {
    const upright = marksOf(draw(), 'grid', 'lines').filter(({ lines: [line] }) => line[0] === line[2])
    expect(upright.map(({ lines, pen }) => [lines.length, pen.colour])).toEqual([
      [25, LIGHT.faintRule],
      [5, LIGHT.strongRule],
    ])
  })

  it('marks single and double track beside the stations', () => {
    const drawing = draw(contentOf(subject, 'ABE'))
    const [{ lines }] = marksOf(drawing, 'axes', 'lines').filter(({ pen }) => pen.colour === LIGHT.ink)
    expect(lines.map(line => Math.round(drawing.frame.distance.value(line[3])))).toEqual([10, 10, 17])
  })

  it('names minor points only once there is room', () => {
    const file = railway('A-b b-c c-D D-E')
    for (const at of [1, 2]) Object.assign(file.stations[at], { switches: false, tracks: tracks(1) })
    for (const at of [0, 1, 2]) file.sections[at].km = 0.1
    const line = masterContent(file, 'AbcDE')
    expect(textsOf(draw(line), 'axes')).not.toContain('b')
    expect(textsOf(draw(line, {}, { distance: { from: 0, to: 1 } }), 'axes')).toEqual(
      expect.arrayContaining([...'AbcD']),
    )
  })

  it('colours by category, dashes the master, and makes the extra train the heaviest', () => {
    const pens = marksOf(draw(), 'paths', 'lines')
      .map(({ pen }) => pen)
      .filter(({ colour }) => colour !== LIGHT.paper)
    expect(new Set(pens.map(({ colour }) => colour)).size).toBe(4)
    expect(pens[0].dash).toEqual(MASTER_DASH)
    expect(pens.toSorted((a, b) => b.width - a.width)[0].colour).toBe(LIGHT.extra)
  })

  it('numbers the trains, and gives minutes to the selected one while the rest dim', () => {
    const minutes = drawing => textsOf(drawing, 'labels').filter(text => /^\d\d$/.test(text))
    expect(textsOf(draw(), 'labels')).toEqual(expect.arrayContaining(['401', '301', 'X1']))
    expect(minutes(draw())).toEqual([])
    const selected = draw(content, { train: 'X1' })
    expect(minutes(selected).sort()).toEqual(['20', '32', '44', '56'])
    const bright = marksOf(selected, 'paths', 'lines').filter(({ pen }) => pen.opacity !== DIMMED)
    expect(bright.map(({ pen }) => pen.colour)).toEqual([LIGHT.paper, LIGHT.extra])
  })

  it('hatches a closure with one diagonal for each closed direction, whichever way the line is drawn', () => {
    const slopes = (route, time) => {
      const [{ lines }] = marksOf(draw(contentOf(subject, route), {}, { time }), 'closures', 'lines')
      return [...new Set(lines.map(([x1, y1, x2, y2]) => Math.round((y2 - y1) / (x2 - x1))))]
    }
    expect(slopes('ABCD', hours('10:00', '11:00'))).toEqual([1, -1])
    expect(slopes('ABCD', hours('11:20', '12:20'))).toEqual([1])
    expect(slopes('DCBA', hours('11:20', '12:20'))).toEqual([-1])
  })

  it('names a closure that the edge of the plot cuts', () => {
    expect(textsOf(draw(content, {}, { time: hours('8:00', '11:33') }), 'labels')).toContain('W1 · track 1')
  })

  it.each([false, true])('tells of the run under the pointer (axes swapped: %s)', swapped => {
    const { frame, targets } = draw(content, {}, { swapped })
    const at = frame.point(parseTime('12:23'), 15)
    expect(targetAt(targets, ...at).describe(...at)).toEqual({
      title: '301 · freight',
      lines: [
        'From Alder to Damson',
        'Birch → Cedar, track 1',
        'Leaves 12:18 (8 min later than the master)',
        'Arrives 12:28 (8 min later than the master)',
      ],
    })
  })
})

describe('the palettes', () => {
  function luminance(colour) {
    const [red, green, blue] = [1, 3, 5].map(
      at => ((parseInt(colour.slice(at, at + 2), 16) / 255 + 0.055) / 1.055) ** 2.4,
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
  }

  it.each([LIGHT, DARK, PRINT])('have trains that stand out from the paper by 3 to 1', palette => {
    for (const colour of [palette.extra, ...palette.categories.map(look => look.colour)]) {
      const ratio = luminance(colour) / luminance(palette.paper)
      expect(Math.max(ratio, 1 / ratio), colour).toBeGreaterThanOrEqual(3)
    }
  })

  it('tell every category and the master apart on paper by dashes alone', () => {
    const dashes = [MASTER_DASH, ...PRINT.categories.map(({ dash }) => dash)].map(String)
    expect(new Set(dashes).size).toBe(dashes.length)
  })
})
