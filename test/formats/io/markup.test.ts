import { SaxesParser } from 'saxes'
import { expect, it } from 'vitest'
import { markup } from '../../../src-main/formats/io/markup'
import { xmlLines } from '../../../src-main/formats/railml/writing/xml'

const TEXT = 'a\tb\r\nc <d> &amp; "e" \'f\' 🚂'

function read(xml) {
  const found = []
  const parser = new SaxesParser()
  parser.on('opentag', tag => found.push(...Object.values(tag.attributes)))
  parser.on('text', text => found.push(text))
  parser.write(xml).close()
  return found
}

it('writes text that an XML parser reads back, in attributes as in elements', () => {
  expect(read(markup`<a b="${TEXT}" c='${TEXT}'>${TEXT}</a>`.text)).toEqual([TEXT, TEXT, TEXT])
  expect(read(xmlLines('a', { b: TEXT }).join(''))).toEqual([TEXT])
})

it('replaces what XML cannot hold', () => {
  expect(read(markup`<a>${'\0x\ud800'}</a>`.text)).toEqual(['\ufffdx\ufffd'])
})
