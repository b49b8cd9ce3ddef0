import type { Project } from '../../railway/model/project'
import { markup, type Markup } from '../io/markup'
import { encodeText } from '../io/text'
import { NOTICE_STYLE } from './style'

/** One HTML file, which needs nothing else to be read or printed. */
export function pageBytes({ credits }: Project, title: string, body: Markup): Uint8Array {
  const page = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>${title}</title>
<style>${NOTICE_STYLE}</style>
</head>
<body>
${body}${credits?.map(credit => markup`<p><small>${credit}</small></p>\n`)}</body>
</html>
`
  return encodeText(page.text)
}
