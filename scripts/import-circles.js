// Fails if source files import each other in a circle. Types, lazy imports and workers all count.
// It is no ESLint rule, because ESLint's cache would not look again at the files of a circle that another file closes.
import fs from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { parse as parseVue } from 'vue/compiler-sfc'

const SOURCE = /\.(ts|vue)$/

function scriptOf(file) {
  const text = fs.readFileSync(file, 'utf8')
  if (!file.endsWith('.vue')) return text
  const { script, scriptSetup } = parseVue(text, { sourceMap: false }).descriptor
  return [script?.content, scriptSetup?.content].join('\n')
}

function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier
  if (ts.isImportTypeNode(node)) return node.argument.literal
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0]
  // The window's workers: `new URL('./worker.ts', import.meta.url)`.
  if (ts.isNewExpression(node) && node.expression.text === 'URL') return node.arguments?.[0]
}

function importsOf(file, files) {
  const imported = new Set()
  const visit = node => {
    const specifier = specifierOf(node)
    if (specifier && ts.isStringLiteralLike(specifier) && specifier.text.startsWith('.')) {
      const base = path.join(path.dirname(file), specifier.text.replace(/(\.js)?(\?.*)?$/, ''))
      const target = [base, `${base}.ts`, path.join(base, 'index.ts')].find(candidate => files.has(candidate))
      if (target) imported.add(target)
    }
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile('source.ts', scriptOf(file), ts.ScriptTarget.Latest))
  return imported
}

/** Depth-first search: an import of a file that is still open closes a circle, and every circle has such an import. */
function circlesIn(files) {
  const circles = []
  const open = []
  const done = new Set()
  const visit = file => {
    if (open.includes(file)) circles.push([...open.slice(open.indexOf(file)), file])
    if (open.includes(file) || done.has(file)) return
    open.push(file)
    importsOf(file, files).forEach(visit)
    done.add(open.pop())
  }
  files.forEach(visit)
  return circles
}

const files = process.argv
  .slice(2)
  .flatMap(folder => fs.readdirSync(folder, { recursive: true }).map(name => path.join(folder, name)))
  .filter(file => SOURCE.test(file))

for (const circle of circlesIn(new Set(files.sort()))) {
  console.error(`These files import each other in a circle:\n  ${circle.join('\n  → ')}`)
  process.exitCode = 1
}
