import { describe, expect, it } from 'vitest'
import { drawDiagram } from '../../src-main/pictures/diagram/draw-diagram'
import { closingOnOccupancy } from '../../src-main/pictures/drawn-closure'
import { LIGHT } from '../../src-main/pictures/marks/palette'
import { drawOccupancy } from '../../src-main/pictures/occupancy/draw-occupancy'
import { occupancyContent } from '../../src-main/pictures/occupancy/occupancy-content'
import { formatClock } from '../../src-main/railway/calendar/time'
import { contentOf, eventfulSubject, hours, marksOf, textsOf } from '../support/pictures'

const subject = eventfulSubject()
const station = id => occupancyContent(subject, { kind: 'station', id })
const section = id => occupancyContent(subject, { kind: 'section', id })
const barOf = ({ bars }, id) => bars.find(({ visits }) => visits[0].train.train.id === id)
const size = { width: 1200, height: 200 }
const draw = (content, time) => drawOccupancy(content, { ...size, time }, { palette: LIGHT })

describe('the occupancy', () => {
  it('has a row for each track, used or not, whatever hours are shown', () => {
    for (const time of [hours('3:00', '4:00'), hours('10:00', '11:00')])
      expect(textsOf(draw(station('B'), time), 'axes').filter(text => /^\d$/.test(text))).toEqual([...'1234'])
    expect(section('A-B').rows.map(({ remark }) => remark)).toEqual(['to Birch', 'to Alder'])
  })

  it('has one bar for a turn, from the arrival of one train to the departure of the other', () => {
    const birch = station('B')
    const { from, to, visits } = barOf(birch, '101')
    expect([formatClock(from), formatClock(to), visits[1].train.train.id]).toEqual(['10:10', '10:22', '102'])
    expect(barOf(birch, '102')).toBeUndefined()
    expect(textsOf(draw(birch, hours('10:00', '11:00')), 'bars')).toContain('101 → 102')
  })

  it('marks moves to and from the yard', () => {
    expect([barOf(station('B'), '103').shunts, barOf(station('C'), '103').shunts]).toEqual([['toYard'], ['fromYard']])
  })

  it('shares a row between trains that follow each other on one track', () => {
    const line = section('A-B')
    expect(['401', '403', '101'].map(id => barOf(line, id)).map(({ lane, lanes }) => [lane, lanes])).toEqual([
      [0, 2],
      [1, 2],
      [0, 1],
    ])
    expect(line.conflicts.map(({ trains }) => trains)).toEqual([['401', '403']])
  })

  it('draws a bar in the colour of its train, with the clearance pale behind it', () => {
    const drawing = draw(station('D'), hours('12:30', '12:45'))
    const [clearance, bar] = marksOf(drawing, 'bars', 'areas')
    expect(bar.fill).toBe(LIGHT.categories[2].colour)
    expect(clearance.opacity).toBeLessThan(bar.opacity)
    const [[left, , right]] = clearance.outlines
    expect([left, right].map(x => formatClock(Math.round(drawing.frame.time.value(x))))).toEqual(['12:38', '12:38:30'])
  })

  it('shows closures on their tracks, and where the master had the trains that moved', () => {
    const line = section('C-D')
    expect(line.closures.map(({ row, shown }) => [row, shown.closure.id])).toEqual([[0, 'W1']])
    expect(line.replaced.map(({ visits }) => visits[0].train.train.id)).toEqual(['201', '301'])
  })

  it('has the time axis of the diagram', () => {
    const time = hours('9:00', '12:00')
    const view = { ...size, height: 600, time, distance: { from: 0, to: 30 }, swapped: false }
    expect(draw(station('B'), time).frame.time).toEqual(
      drawDiagram(contentOf(subject), view, { palette: LIGHT }).frame.time,
    )
  })

  it('closes the tracks that a drag touches, or the whole place', () => {
    const [birch, time] = [station('B'), hours('10:00', '11:00')]
    const closes = (from, to) =>
      closingOnOccupancy(birch, draw(birch, time).frame, { time, distance: { from, to } }).closes
    expect(closes(1.5, 2.2)).toEqual([
      { station: 'B', track: '2' },
      { station: 'B', track: '3' },
    ])
    expect(closes(-1, 9)).toEqual([{ station: 'B' }])
  })

  it('is of nothing where the project has no such place', () => expect(station('Z')).toBeUndefined())
})
