import { Markup } from '../io/markup'
import { PRINT_FONT } from '../svg/write-svg'

/** Black on white. Old values are struck out and new ones bold, so that nothing rests on colour. */
export const NOTICE_STYLE = new Markup(`
@page { margin: 14mm 12mm }
body { max-width: 62em; margin: 2em auto; padding: 0 1em; color: #000; background: #fff;
  font: 10pt/1.35 ${PRINT_FONT}; font-variant-numeric: tabular-nums; overflow-wrap: break-word }
h1 { margin: 0; font-size: 20pt }
header p { margin: .2em 0; font-size: 12pt }
h2 { margin: 1.4em 0 .4em; border-bottom: 2px solid; font-size: 13pt; break-after: avoid }
h3 { margin: 1.1em 0 .2em; font-size: 11pt; break-after: avoid }
h3 span { margin-left: .5em; font-weight: normal }
p { margin: .3em 0; break-after: avoid }
dl { display: flex; flex-wrap: wrap; gap: .5em 1.4em; margin: 1em 0; padding: .6em 0; border-block: 1px solid }
dt { font-size: 8.5pt }
dd { margin: 0; font-size: 13pt; font-weight: bold }
svg { display: block; width: 106%; height: auto; margin: 0 -3% }
table { width: 100%; border-collapse: collapse; font-size: 9pt }
th, td { padding: 1px 8px 1px 0; border-bottom: 1px solid #ccc; text-align: left; vertical-align: top }
th { border-color: #000; font-size: 8pt }
tr { break-inside: avoid }
article, section:not(:has(article)) { break-inside: avoid }
article table { table-layout: fixed }
article th:first-child { width: 21% }
article th:is(:nth-child(2), :nth-child(3)) { width: 17% }
article th:is(:nth-child(4), :nth-child(5)) { width: 6% }
.sheet + .sheet { break-before: page; margin-top: 3em }
.sheet article { break-inside: auto }
del { color: #555 }
ins { font-weight: bold; text-decoration: none }
@media print { body { max-width: none; margin: 0; padding: 0 } table { font-size: 8pt } }
`)
