// The diagram or a track occupancy on a sheet of paper.
import { pinsOnDiagram, pinsOnOccupancy, withPins } from '../../pictures/adjusting/pin-marks'
import { corridorAlong, corridorName, routeWithin, type AxisSpan } from '../../pictures/content/corridor'
import type { Emphasis, PictureSubject } from '../../pictures/content/subject'
import { diagramContent } from '../../pictures/diagram/diagram-content'
import { drawDiagram, wholeDistance } from '../../pictures/diagram/draw-diagram'
import { eventfulDistance } from '../../pictures/diagram/eventful'
import { eventfulTime, wholeTime } from '../../pictures/diagram/time-span'
import type { Size } from '../../pictures/marks/frame'
import { shortened, textWidth, type Mark } from '../../pictures/marks/marks'
import { PRINT } from '../../pictures/marks/palette'
import type { Drawing } from '../../pictures/marks/targets'
import { drawOccupancy } from '../../pictures/occupancy/draw-occupancy'
import { occupancyContent, type OccupancyContent } from '../../pictures/occupancy/occupancy-content'
import { clockSpan } from '../../railway/calendar/clock'
import { dayInWords } from '../../railway/calendar/days-in-words'
import { HOUR, MINUTE } from '../../railway/calendar/time'
import { isDated } from '../../railway/dates/occurrence'
import { InputError } from '../../railway/input-error'
import { masterTimetable } from '../../railway/model/events'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { placeName } from '../../railway/routes/routes'
import { markup, type Markup } from '../io/markup'
import { encodeText } from '../io/text'
import { layersSvg, markSvg } from './marks-to-svg'
import { chosenPlace, chosenRoute, chosenTime, type PictureOptions } from './picture-options'
import { picturedDay, type PicturedDay } from './pictured-day'

/** Landscape, in millimetres. */
const PAPERS = { A4: { width: 297, height: 210 }, A3: { width: 420, height: 297 } }
/** Makes the smallest lettering 6.5 points. */
const PIXELS_PER_MM = 4.4
const INSET_SCALE = 1.3
const MARGIN = 36
const HEADING = 30
export const PRINT_FONT = "'Helvetica Neue', Helvetica, Arial, 'Liberation Sans', sans-serif"

export function writeSvg(project: Project, timetable: Timetable, options: PictureOptions): Uint8Array {
  return encodeText(`<?xml version="1.0" encoding="UTF-8"?>\n${pictureSvg(project, timetable, options).text}`)
}

/** An `inset` stands in a page of text, smaller than its paper: it has larger lettering, and only the changed stretch. */
export function pictureSvg(source: Project, plan: Timetable, asked: PictureOptions, inset = false): Markup {
  const { project, timetable, options, own }: PicturedDay = isDated(source)
    ? picturedDay(source, plan, asked)
    : { project: source, timetable: plan, options: asked }
  const paper = PAPERS[options.paper ?? 'A4']
  const [width, height] = [paper.width, paper.height].map(length =>
    Math.round((length * PIXELS_PER_MM) / (inset ? INSET_SCALE : 1)),
  )
  const room = { width: width - 2 * MARGIN, height: height - 2 * MARGIN - HEADING }

  const master = masterTimetable(project)
  const shown = options.show === 'master' ? master : timetable
  const subject: PictureSubject = {
    project,
    timetable: shown,
    beneath: (options.show ?? 'both') === 'both' ? master : undefined,
  }
  const line = corridorAlong(project, chosenRoute(project, shown, options))
  const place = chosenPlace(project, options)
  if (line.points.length === 0 && !place) throw InputError.at('sections', 'there are none, so there is no line to draw')
  const whole = diagramContent(subject, line)
  const ofTheDay = own ? diagramContent({ ...subject, project: own.project, timetable: own.only(shown) }, line) : whole
  const stretch = inset ? eventfulDistance(ofTheDay) : undefined
  const content = stretch ? diagramContent(subject, corridorAlong(project, routeWithin(line, stretch))) : whole
  const { corridor } = content
  const timed = own ? ofTheDay : content
  const time = chosenTime(eventfulTime(timed) ?? wholeTime(timed), options)

  const occupancy = place && occupancyContent(subject, place)
  const allPins = occupancy ? pinsOnOccupancy(subject, occupancy) : pinsOnDiagram(subject, corridor)
  const pins = allPins.filter(pin => options.show !== 'master' && pin.time >= time.from && pin.time <= time.to)
  const emphasis: Emphasis = { palette: PRINT, train: options.train, onPaper: true, hasPins: pins.length > 0 }
  const view = { ...room, time, distance: wholeDistance(corridor), swapped: options.swap ?? false }
  const strips = (
    occupancy ? occupancyStrips(occupancy, time, room, emphasis) : [drawDiagram(content, view, emphasis)]
  ).map(strip => (pins.length > 0 ? withPins(strip, project, pins, PRINT) : strip).layers)
  const title = place ? `Track occupancy: ${placeName(project, place.kind, place.id)}` : corridorName(corridor)
  const hours = clockSpan(project, time.from, time.to)
  const date = project.origin === undefined ? project.date : dayInWords(project.origin, { year: true })
  const facts = inset
    ? [own && date, hours].filter(Boolean).join(' · ')
    : [shortened(project.name, 12, room.width / 2), date, hours].filter(Boolean).join(' · ')

  const drawings = strips.map((layers, index) => {
    const top = MARGIN + HEADING + Math.round((index * room.height) / strips.length)
    return markup`<g transform="translate(${MARGIN} ${top})">\n${layersSvg(layers, `strip${index}`)}</g>\n`
  })
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${paper.width}mm" height="${paper.height}mm" viewBox="0 0 ${width} ${height}" font-family="${PRINT_FONT}" stroke-linejoin="round" role="img">
<title>${title} · ${facts}</title>
<rect width="${width}" height="${height}" fill="${PRINT.paper}"/>
${heading(title, facts, width).map(markSvg)}${drawings}${!inset && project.credits && markSvg(creditLine(project.credits, width, height))}</svg>
`
}

function heading(title: string, facts: string, width: number): Mark[] {
  const style = { kind: 'text', y: MARGIN + 8, colour: PRINT.ink } as const
  const room = width - 2 * MARGIN - textWidth(facts, 12) - 40
  return [
    { ...style, text: shortened(title, 17, room), x: MARGIN + 10, align: 'left', size: 17, bold: true },
    { ...style, text: facts, x: width - MARGIN - 20, align: 'right', size: 12 },
  ]
}

function creditLine(credits: string[], width: number, height: number): Mark {
  const at = { x: width - MARGIN - 20, y: height - MARGIN / 2 }
  return { kind: 'text', text: credits.join(' · '), ...at, align: 'right', size: 10, colour: PRINT.ink }
}

/** A few tracks would leave most of the sheet empty, so the hours are broken into strips, one under the other. */
function occupancyStrips(content: OccupancyContent, time: AxisSpan, room: Size, emphasis: Emphasis): Drawing[] {
  const fitting = Math.floor(room.height / (content.rows.length * 26 + 50))
  const wanted = Math.max(1, Math.min(fitting, Math.floor((time.to - time.from) / HOUR)))
  const round = 10 * MINUTE
  const length = wanted === 1 ? time.to - time.from : Math.ceil((time.to - time.from) / wanted / round) * round
  const count = Math.ceil((time.to - time.from) / length)
  return Array.from({ length: count }, (_, index) => {
    const from = time.from + index * length
    const view = { width: room.width, height: room.height / count, time: { from, to: from + length } }
    const strip = drawOccupancy(content, view, emphasis)
    return { ...strip, layers: strip.layers.filter(({ name }) => name !== 'legend' || index === count - 1) }
  })
}
