// What a checkout offers as an npm package: its entry points, its types, and how a program that uses it fares.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import ts from 'typescript'
import { inCopyOf } from './command-facts.js'
import { jsonFacts } from './json-facts.js'

export function manifestFacts(checkout) {
  const { name, type, bin, exports } = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8'))
  return jsonFacts({ name, type, bin, exports }, ['name', 'type'])
}

/** Compiles the `program.ts` of `folder` against the checkout's API. `names` are the exports of its release. */
export function compileProgram(checkout, folder, names) {
  const [api, file] = [path.join(checkout, 'src-main/api.ts'), path.join(folder, 'program.ts')]
  const program = ts.createProgram([file], {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: ['node'],
    lib: ['lib.es2023.d.ts'],
    paths: { railslot: [api] },
  })
  const source = program.getSourceFile(file)
  const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
  return {
    errors: errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    types: typeFacts(program, program.getSourceFile(api), names),
  }
}

/** What extends an exported type still is one. */
function withAncestors(type) {
  return [type, ...(type.isIntersection() ? type.types : (type.getBaseTypes() ?? [])).flatMap(withAncestors)]
}

/** Every export, down to each field and each member of a union. Types other than `names` are spelt out where they are used. */
function typeFacts(program, api, names) {
  const checker = program.getTypeChecker()
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(api)).map(alias => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias
    const isType = symbol.flags & ts.SymbolFlags.Type
    return [alias.name, isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol)]
  })
  const isForeign = symbol => symbol?.declarations?.every(node => /node_modules/.test(node.getSourceFile().fileName))
  const facts = new Set()

  function visit(type, place, above) {
    const within = (inner, suffix) => visit(inner, place + suffix, [...above, type])
    if (above.includes(type)) return
    if (type.isUnion()) return type.types.forEach(member => within(member, ''))
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
      if (!(type.flags & ts.TypeFlags.Undefined)) facts.add(`${place}: ${checker.typeToString(type)}`)
      return
    }
    if (checker.isArrayType(type)) return within(checker.getTypeArguments(type)[0], '[]')
    if (checker.isTupleType(type)) return checker.getTypeArguments(type).forEach((item, at) => within(item, `[${at}]`))
    // Zod's inferred objects have no name, and are the project's own.
    if (isForeign(type.symbol) && !type.symbol.name.startsWith('__')) {
      facts.add(`${place}: ${type.symbol.name}`)
      if (/^(Promise|(Readonly)?(Map|Set))$/.test(type.symbol.name))
        checker.getTypeArguments(type).forEach((argument, index) => within(argument, `<${index}>`))
      return
    }
    const kinds = withAncestors(type)
    const named =
      above.length > 0 ? exported.filter(([name, other]) => names.includes(name) && kinds.includes(other)) : []
    for (const [name] of named) facts.add(`${place}: ${name}`)
    if (named.some(([, other]) => other === type)) return
    for (const signature of type.getCallSignatures()) {
      signature.parameters.forEach((parameter, index) => {
        if (checker.isOptionalParameter(parameter.valueDeclaration)) facts.add(`${place}(${index}) may be left out`)
        within(checker.getTypeOfSymbol(parameter), `(${index})`)
      })
      within(signature.getReturnType(), '()')
    }
    const indexed = type.getStringIndexType()
    if (indexed && !(indexed.flags & ts.TypeFlags.Unknown)) within(indexed, '[key]')
    for (const field of type.getProperties())
      within(checker.getTypeOfSymbol(field), `.${field.name}${field.flags & ts.SymbolFlags.Optional ? '?' : ''}`)
  }

  for (const [name, type] of exported) visit(type, name, [])
  return [...facts]
}

/** Runs that program as a user's would run, with the checkout installed as `railslot`. It prints JSON. */
export function programFacts(checkout, folder) {
  return inCopyOf(folder, async cwd => {
    fs.mkdirSync(path.join(cwd, 'node_modules'))
    fs.symlinkSync(checkout, path.join(cwd, 'node_modules/railslot'), 'junction')
    const options = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext }
    const source = fs.readFileSync(path.join(cwd, 'program.ts'), 'utf8')
    fs.writeFileSync(path.join(cwd, 'program.mjs'), ts.transpile(source, options))
    const { stdout } = await promisify(execFile)(process.execPath, ['program.mjs'], { cwd })
    return jsonFacts(JSON.parse(stdout), ['*'])
  })
}
