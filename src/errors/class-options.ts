import { isCode, toStatus } from './members.js';
import type { ClassOptions } from './options.js';
import { isFields, type Fields } from './properties.js';

type Rule = readonly [expected: string, test: (value: unknown) => boolean];

const LOG_LEVELS: unknown[] = ['fatal', 'error', 'warn', 'log', 'info', 'debug', 'verbose', false];
const text: Rule = ['a string', (value) => typeof value === 'string'];
const flag: Rule = ['true or false', (value) => typeof value === 'boolean'];
const object: Rule = ['an object', isFields];
const status: Rule = ['a number from 400 to 599', (value) => toStatus(value) !== undefined];

const RULES: Record<keyof ClassOptions | 'plugins' | 'custom', Rule> = {
  code: ['a string or a number', isCode],
  status,
  statusCode: status,
  message: text,
  explanation: text,
  response: text,
  type: text,
  props: object,
  headers: object,
  expose: flag,
  logLevel: [`one of ${LOG_LEVELS.join(', ')}`, (value) => LOG_LEVELS.includes(value)],
  captureStackTrace: flag,
  problemType: text,
  mergeCause: flag,
  messageConnector: text,
  stackSeparator: text,
  plugins: ['a list of plugins', Array.isArray],
  custom: ['a class', (value) => typeof value === 'function'],
};

/** Whether `subclass` has an option of this name. */
export function isClassOption(key: string): boolean {
  return Object.hasOwn(RULES, key);
}

/** The option that a key such as `defaultMessage` stands for. */
export function optionMeantBy(key: string): string | undefined {
  const bare = key.replace(/^(default|http)|_/gi, '').toLowerCase();
  return Object.keys(RULES).find((option) => option.toLowerCase() === bare);
}

/** Throws a `TypeError` for an option that is unknown, or whose value is of the wrong kind. */
export function checkClassOptions(name: string, options: Fields, pluginNames: string[]): void {
  for (const [key, value] of Object.entries(options)) {
    if (pluginNames.includes(key)) continue;
    if (!isClassOption(key)) {
      throw new TypeError(`${name}: "${key}" is no class option. ${remedy(key, pluginNames)}`);
    }
    const [expected, test] = RULES[key as keyof typeof RULES];
    if (value !== undefined && !test(value)) {
      throw new TypeError(`${name}: the option "${key}" must be ${expected}.`);
    }
  }
}

function remedy(key: string, pluginNames: string[]): string {
  const meant = optionMeantBy(key);
  if (meant) return `Use "${meant}".`;
  const known = [...Object.keys(RULES), ...pluginNames].join(', ');
  return `Put data in "props", or use one of: ${known}.`;
}
