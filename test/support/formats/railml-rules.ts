// What railML 2.4 demands of the elements that Railslot writes. Its schema may not be passed on, so the facts are put
// in our own words. An element or an attribute that is not here counts as a fault: look it up before adding it.
import fs from 'node:fs'
import { SaxesParser } from 'saxes'

const NAME = /^[\p{L}_][\p{L}\p{N}_.-]*$/u
const TYPES = {
  string: /^/,
  id: NAME,
  boolean: /^(true|false|0|1)$/,
  integer: /^-?\d+$/,
  nonNegativeInteger: /^\d+$/,
  positiveInteger: /^[1-9]\d*$/,
  double: /^-?\d+(\.\d+)?(e[-+]?\d+)?$/,
  metres: /^-?\d+(\.\d{1,6})?$/,
  date: /^\d{4}-\d\d-\d\d$/,
  time: /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d([+-]\d\d:\d\d)?$/,
  duration: /^PT\d+(\.\d+)?S$/,
  bits: /^[01]*$/,
  point: /^[-\d.e]+( [-\d.e]+){1,2}$/,
}

/** `!` is required, `@ocp` refers to the id of an ocp, and `a|b` lists the values. `foreign` allows other namespaces. */
const NAMED = 'id!:id code name description foreign'
const END = ['(macroscopicNode|openEnd)', 'id!:id pos!:metres']

/** For each element: its children in their order, and its attributes. */
export const ELEMENTS = {
  railml: ['infrastructure? timetable?', 'version:2.4'],
  infrastructure: ['tracks? operationControlPoints?', NAMED],
  tracks: ['track*', ''],
  track: ['states? trackTopology', `${NAMED} type:mainTrack|stationTrack mainDir:up|down|unknown|none`],
  states: ['state+', ''],
  state: [
    '',
    'disabled!:boolean operatingPeriodRef:@operatingPeriod startTime:time endTime:time endDayOffset:nonNegativeInteger remarks foreign',
  ],
  trackTopology: ['trackBegin trackEnd crossSections?', ''],
  trackBegin: END,
  trackEnd: END,
  macroscopicNode: ['', 'ocpRef!:@ocp'],
  openEnd: ['', NAMED],
  crossSections: ['crossSection*', ''],
  crossSection: ['', `${NAMED} pos!:metres ocpRef!:@ocp`],
  operationControlPoints: ['ocp+', ''],
  ocp: ['propEquipment? geoCoord? designator*', `${NAMED} timezone`],
  propEquipment: ['trackRef+', ''],
  trackRef: ['', 'ref!:@track foreign'],
  geoCoord: ['', 'coord!:point epsgCode'],
  designator: ['', 'register! entry! foreign'],
  timetable: ['timetablePeriods? operatingPeriods? categories? trainParts? trains? rosterings?', NAMED],
  timetablePeriods: ['timetablePeriod+', ''],
  timetablePeriod: ['', `${NAMED} startDate:date endDate:date`],
  operatingPeriods: ['operatingPeriod+', ''],
  operatingPeriod: ['', `${NAMED} timetablePeriodRef:@timetablePeriod bitMask:bits`],
  categories: ['category+', ''],
  category: ['', `${NAMED} trainUsage:passenger|goods|mixed deadrun:boolean`],
  trainParts: ['trainPart+', ''],
  trainPart: [
    'formationTT? operatingPeriodRef? ocpsTT',
    `${NAMED} line trainNumber remarks categoryRef:@category operator cancellation:boolean`,
  ],
  formationTT: ['', 'length:metres foreign'],
  operatingPeriodRef: ['', 'ref!:@operatingPeriod foreign'],
  ocpsTT: ['ocpTT+', ''],
  ocpTT: [
    'times* connections? sectionTT? stopDescription?',
    'sequence:positiveInteger ocpRef!:@ocp trackRef:@track trackInfo ocpType:stop|pass remarks foreign',
  ],
  times: [
    '',
    'scope!:calculated|published|scheduled arrival:time arrivalDay:integer departure:time departureDay:integer foreign',
  ],
  connections: ['connection*', ''],
  connection: [
    '',
    'trainRef:@train trainPartRef:@trainPart connType:commercial|operational connOperation:IsWaitingFor|IsExpectedBy minConnTime:duration operatingPeriodRef:@operatingPeriod foreign',
  ],
  sectionTT: ['trackRef*', 'trackInfo foreign'],
  stopDescription: ['stopTimes?', 'commercial:boolean foreign'],
  stopTimes: ['', 'minimalTime:duration foreign'],
  trains: ['train+', ''],
  train: [
    'trainPartSequence+ replacements?',
    `${NAMED} type!:operational|commercial trainNumber additionalTrainNumber cancellation:boolean`,
  ],
  trainPartSequence: ['trainPartRef+', 'sequence!:positiveInteger foreign'],
  trainPartRef: ['', 'ref!:@trainPart position:positiveInteger foreign'],
  replacements: ['replacementOf*', ''],
  replacementOf: ['operatingPeriodRef uniqueTrainKey', ''],
  uniqueTrainKey: ['', 'trainNumber! additionalTrainNumber'],
  rosterings: ['rostering+', ''],
  rostering: ['blockParts blocks? circulations?', `${NAMED} scope:conceptional|operational|timetable`],
  blockParts: ['blockPart+', ''],
  blockPart: ['', `${NAMED} trainPartRef:@trainPart mission:timetable`],
  blocks: ['block+', ''],
  block: ['blockPartSequence+', NAMED],
  blockPartSequence: ['blockPartRef+', 'sequence!:positiveInteger foreign'],
  blockPartRef: ['', 'ref!:@blockPart foreign'],
  circulations: ['circulation+', ''],
  circulation: [
    '',
    'blockRef!:@block operatingPeriodRef:@operatingPeriod nextBlockRef:@block nextOperatingPeriodRef:@operatingPeriod foreign',
  ],
}

export const attributesOf = element =>
  [...ELEMENTS[element][1].matchAll(/(\w+)(!?)(?::(\S+))?/g)].map(([, name, mark, type = 'string']) => ({
    name,
    isRequired: mark === '!',
    type,
  }))

/** Every element of a file in order, as its name, attributes and children. */
export function elementsOf(bytes) {
  const [all, open, parser] = [[], [], new SaxesParser()]
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [] }
    open.at(-1)?.children.push(element)
    all.push(element)
    open.push(element)
  })
  parser.on('closetag', () => open.pop())
  parser.write(new TextDecoder().decode(bytes)).close()
  return all
}

export function railmlFaults(bytes) {
  const extension = elementsOf(fs.readFileSync('resources/schemas/railslot-railml.xsd'))
    .filter(({ name }) => name === 'xs:attribute')
    .map(({ attributes }) => ({ name: `railslot:${attributes.name}`, type: attributes.type.slice(3) }))
  const rules = new Map(
    Object.entries(ELEMENTS).map(([name, [children, attributes]]) => [
      name,
      {
        order: new RegExp(`^${children.replace(/\w+/g, '($&,)').replaceAll(' ', '')}$`),
        known: [...attributesOf(name), ...(attributes.includes('foreign') ? extension : [])],
      },
    ]),
  )
  const elements = elementsOf(bytes)
  const owners = new Map(elements.map(element => [element.attributes.id, element]))
  const fits = (text, type) =>
    type.startsWith('@')
      ? owners.get(text)?.name === type.slice(1)
      : (TYPES[type]?.test(text) ?? type.split('|').includes(text))
  const faults = new Set()
  for (const element of elements) {
    const { name, attributes, children } = element
    const { order, known = [] } = rules.get(name) ?? {}
    if (!order?.test(children.map(child => `${child.name},`).join(''))) faults.add(`${name}: its children`)
    if (attributes.id !== undefined && owners.get(attributes.id) !== element) faults.add(`${attributes.id} is taken`)
    for (const each of known) if (each.isRequired && !(each.name in attributes)) faults.add(`${name}: no ${each.name}`)
    for (const [key, text] of Object.entries(attributes)) {
      const type = /^(xmlns|xsi:)/.test(key) ? 'string' : known.find(each => each.name === key)?.type
      if (!type || !fits(text, type)) faults.add(`${name}: ${key}="${text}"`)
    }
  }
  return [...faults]
}
