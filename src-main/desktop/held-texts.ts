import type { JsonText } from './api'

/** The large parts of the window's project, which it sends once and then names. */
export class HeldTexts {
  private readonly texts = new Map<string, string>()

  hold(name: string, text: string): void {
    this.texts.set(name, text)
  }

  join(json: JsonText): string {
    if (typeof json === 'string') return json
    return json.map(part => (typeof part === 'string' ? part : this.held(part.held))).join('')
  }

  private held(name: string): string {
    const text = this.texts.get(name)
    if (text === undefined) throw new Error(`no text is held as "${name}"`)
    return text
  }
}
