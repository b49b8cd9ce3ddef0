import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'
import { oneWayImports } from './scripts/one-way-imports.js'

/** The fields that only a rule has reason to read. */
const RULE_FIELDS =
  '/^(clearance|headway|simultaneousArrivals|maxPathing|brakeLoss|startLoss|oneWay|platform|minTurn|resolution|wrongLine|crossoverLoss|partOf|slowing)$/'

export default defineConfig(
  globalIgnores(['out', 'dist', 'test-results']),
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'].map(config => ({ ...config, files: ['**/*.vue'] })),
  prettier,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // The compiler finds undefined names, and knows the types that this rule does not.
    rules: { 'no-undef': 'off', 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  // Tests and benchmarks also hold functions that run in the page.
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src-main/**/*.ts', 'src-renderer/**/*.{ts,vue}'],
    plugins: { railslot: { rules: { 'one-way-imports': oneWayImports } } },
    rules: { 'railslot/one-way-imports': 'error' },
  },
  {
    files: ['src-main/{railway,pictures}/**/*.ts', 'src-renderer/**/*.{ts,vue}'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'global', 'setImmediate'] },
  },
  {
    files: ['src-main/{planning,railway/revision}/**/*.ts'],
    // Accept copies these fields into a file, and applies none.
    ignores: ['src-main/planning/compile/**', 'src-main/railway/revision/accept/accepted-entries.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `MemberExpression[property.name=${RULE_FIELDS}], ObjectPattern > Property[key.name=${RULE_FIELDS}]`,
          message: 'A rule is written in railway/rules/ and in the compiler, and nowhere else. Ask railway/rules/.',
        },
      ],
    },
  },
)
