// The lint rule that keeps imports pointing one way, and through the engine's one door.
import { isBuiltin } from 'node:module'
import path from 'node:path'

const root = path.dirname(import.meta.dirname)

const CORE = ['planning', 'formats', 'pictures', 'railway', 'engine', 'node']

/** What each part may import, besides itself and packages. */
const ALLOWED = {
  railway: [],
  pictures: ['railway'],
  engine: ['node'],
  planning: ['railway', 'engine', 'node'],
  formats: ['pictures', 'railway', 'engine', 'node'],
  api: CORE,
  cli: CORE,
  jobs: [...CORE, 'desktop'],
  desktop: [...CORE, 'jobs', 'electron'],
  renderer: ['pictures', 'railway'],
}

/** From the root, with forward slashes, and without an ending, a query or `/index`. */
function moduleOf(file) {
  const name = path.relative(root, file).replaceAll(path.sep, '/')
  return name.replace(/(\/index)?(\.[jt]s)?(\?.*)?$/, '')
}

const isIn = (module, folder) => `${module}/`.startsWith(`src-main/${folder}/`)

function partOf(module) {
  const [top, folder] = module.split('/')
  if (top === 'src-renderer') return 'renderer'
  if (top !== 'src-main') return undefined
  return isIn(module, 'desktop/jobs') ? 'jobs' : folder
}

function platformOf(source) {
  if (/^electron(\/|$)/.test(source)) return 'electron'
  return isBuiltin(source) ? 'node' : undefined
}

function faultOf(file, source, typesOnly) {
  const importer = moduleOf(file)
  const imported = source.startsWith('.') ? moduleOf(path.resolve(path.dirname(file), source)) : undefined
  const part = partOf(importer)
  const target = imported === undefined ? platformOf(source) : partOf(imported)
  if (!target || target === part) return undefined
  if (part === 'renderer' && typesOnly && imported === 'src-main/desktop/api') return undefined
  if (!ALLOWED[part]?.includes(target)) return { messageId: 'wrongWay', data: { part, target } }
  if (target === 'engine' && imported !== 'src-main/engine') return { messageId: 'pastTheDoor' }
  if (isIn(importer, 'planning/compile') && isIn(imported, 'railway/rules')) return { messageId: 'sharedRule' }
}

export const oneWayImports = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      wrongWay: '{{part}} must not import {{target}}.',
      pastTheDoor: 'Outside the engine, import only engine/index.ts.',
      sharedRule: 'The compiler must not import railway/rules, which judges its plans independently.',
    },
  },
  create(context) {
    const check = node => {
      const source = node.source?.value ?? node.source?.quasis?.[0].value.cooked
      const typesOnly = node.type === 'TSImportType' || node.importKind === 'type' || node.exportKind === 'type'
      const fault = typeof source === 'string' && faultOf(context.filename, source, typesOnly)
      if (fault) context.report({ node, ...fault })
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    }
  },
}
