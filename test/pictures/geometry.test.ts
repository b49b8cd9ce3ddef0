import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Frame, keptWithin, zoomed } from '../../src-main/pictures/marks/frame'
import { LabelSpace } from '../../src-main/pictures/marks/label-space'
import { contains, grown, hatching, shortened, textWidth } from '../../src-main/pictures/marks/marks'
import { clipped, distanceToLine, pointAlong, simplified } from '../../src-main/pictures/marks/polylines'
import { spotAt, targetAt } from '../../src-main/pictures/marks/targets'

const box = { x: 100, y: 20, width: 600, height: 300 }
const pointsOf = line => line.flatMap((x, at) => (at % 2 === 0 ? [[x, line[at + 1]]] : []))
const coordinate = fc.integer({ min: -200, max: 900 })
const lines = fc.array(fc.tuple(coordinate, coordinate), { minLength: 2, maxLength: 12 }).map(points => points.flat())
const forEveryLine = check => fc.assert(fc.property(lines, check), { seed: 1 })

describe('a frame', () => {
  const frame = swapped => new Frame(box, { from: 0, to: 3600 }, { from: 0, to: 30 }, swapped)

  it('has time across and distance down, or the other way round', () => {
    expect(frame(false).point(900, 15)).toEqual([250, 170])
    expect(frame(true).point(900, 15)).toEqual([400, 95])
    expect(frame(false).valuesAt(250, 170)).toEqual({ time: 900, km: 15 })
    expect(frame(true).valuesAt(400, 95)).toEqual({ time: 900, km: 15 })
  })

  it('gives a station a box that can be seen', () => {
    expect(frame(false).box({ from: 0, to: 600 }, { from: 10, to: 10 }, 8)).toEqual({
      x: 100,
      y: 116,
      width: 100,
      height: 8,
    })
  })

  it('zooms about a pivot, down to a least span', () => {
    expect(zoomed({ from: 0, to: 100 }, 20, 0.5, 10)).toEqual({ from: 10, to: 60 })
    expect(zoomed({ from: 0, to: 100 }, 0, 0.01, 10)).toEqual({ from: 0, to: 10 })
  })

  it('slides a span inside its limits, and shrinks only one that cannot fit', () => {
    expect(keptWithin({ from: 90, to: 120 }, { from: 0, to: 100 })).toEqual({ from: 70, to: 100 })
    expect(keptWithin({ from: -50, to: 200 }, { from: 0, to: 100 })).toEqual({ from: 0, to: 100 })
  })
})

describe('polylines', () => {
  it('are cut where they leave a box and where they come back', () => {
    expect(clipped([0, 100, 200, 100, 200, 420, 300, 420, 300, 220], box)).toEqual([
      [100, 100, 200, 100, 200, 320],
      [300, 320, 300, 220],
    ])
  })

  it('keep every corner that is in the box, and nothing that is not', () => {
    forEveryLine(line => {
      const parts = clipped(line, box)
      for (const [x, y] of parts.flatMap(pointsOf)) expect(contains(grown(box, 1e-6), x, y)).toBe(true)
      for (const [x, y] of pointsOf(line).filter(([x, y]) => contains(box, x, y)))
        expect(Math.min(...parts.map(part => distanceToLine(part, x, y)))).toBeLessThan(1e-6)
    })
  })

  it('lose only the corners within the tolerance', () => {
    expect(simplified([0, 0, 5, 5.1, 10, 10, 20, 10], 0.3)).toEqual([0, 0, 10, 10, 20, 10])
    forEveryLine(line => {
      for (const [x, y] of pointsOf(line)) expect(distanceToLine(simplified(line, 40), x, y)).toBeLessThanOrEqual(40)
    })
  })

  it('are measured round their corners', () => {
    expect(pointAlong([0, 0, 3, 4, 13, 4], 10)).toEqual({ x: 8, y: 4 })
  })
})

describe('hatching', () => {
  it.each([
    ['falling', 1],
    ['rising', -1],
  ])('fills its box with %s diagonals', (slope, sign) => {
    const diagonals = hatching(box, slope, 10)
    expect(diagonals).toHaveLength(89)
    for (const [x1, y1, x2, y2] of diagonals) {
      expect((y2 - y1) / (x2 - x1)).toBe(sign)
      expect(contains(box, x1, y1) && contains(box, x2, y2)).toBe(true)
    }
  })
})

describe('labels', () => {
  const label = (x, y) => ({ text: '4711', x, y, align: 'center', size: 10 })

  it('keep off each other, off signs and lines, and inside the plot', () => {
    const space = new LabelSpace(box)
    space.reserve(400, 100)
    space.add([500, 50, 500, 150])
    const claims = [200, 210, 250, 400, 500, 102].map(x => space.claim(label(x, 100)))
    expect(claims).toEqual([true, false, true, false, false, false])
  })

  it('are shortened only when they must be, and never through a letter', () => {
    expect(shortened('Lille', 10, 25)).toBe('Lille')
    expect(shortened('WMWMW', 10, 30)).toBe('WM…')
    expect(shortened('🚆🚆🚆🚆', 10, 45).isWellFormed()).toBe(true)
    expect(textWidth('東京', 10)).toBe(20)
  })
})

describe('pointing', () => {
  const [area, line, spot] = [{ area: box }, { line: [100, 100, 700, 100] }, spotAt(400, 100, 5)].map(shape => ({
    shape,
  }))

  it('finds a line from a few pixels away, a sign over a line, and a line over an area', () => {
    const at = (x, y) => targetAt([spot, line, area], x, y)
    expect([at(200, 105), at(400, 100), at(200, 110), at(0, 0)]).toEqual([line, spot, area, undefined])
  })
})
