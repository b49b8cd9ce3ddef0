// Builds the command line, the package's API and the main process, and leaves the window's files as they are.
import { resolveConfig } from 'electron-vite'
import { build } from 'vite'

const { config } = await resolveConfig({ logLevel: 'warn' }, 'build', 'production')
await build(config.main)
