// The lint rule that keeps imports pointing one way.
import { isBuiltin } from 'node:module'
import path from 'node:path'

const root = path.dirname(import.meta.dirname)

const CORE = ['planning', 'formats', 'railway', 'engine', 'node']

/** What each part may import, besides itself and packages. */
const ALLOWED = {
  railway: [],
  engine: ['node'],
  planning: ['railway', 'engine', 'node'],
  formats: ['railway', 'engine', 'node'],
  api: CORE,
  cli: CORE,
  jobs: [...CORE, 'desktop'],
  desktop: [...CORE, 'jobs', 'electron'],
  renderer: ['railway'],
}

function partOf(file) {
  const [top, folder, inner] = path.relative(root, file).split(path.sep)
  if (top === 'src-renderer') return 'renderer'
  if (top !== 'src-main') return undefined
  return folder === 'desktop' && inner === 'jobs' ? 'jobs' : path.parse(folder).name
}

function targetOf(source, importer) {
  if (source.startsWith('.')) return partOf(path.resolve(path.dirname(importer), source))
  if (/^electron(\/|$)/.test(source)) return 'electron'
  return isBuiltin(source) ? 'node' : undefined
}

export const oneWayImports = {
  meta: { type: 'problem', schema: [], messages: { wrongWay: '{{part}} must not import {{target}}.' } },
  create(context) {
    const part = partOf(context.filename)
    const check = node => {
      const source = node.source?.value
      const target = typeof source === 'string' && targetOf(source, context.filename)
      if (!target || target === part || ALLOWED[part]?.includes(target)) return
      const typesOnly = node.importKind === 'type' || node.exportKind === 'type'
      if (part === 'renderer' && typesOnly && source.endsWith('/desktop/api')) return
      context.report({ node, messageId: 'wrongWay', data: { part, target } })
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    }
  },
}
