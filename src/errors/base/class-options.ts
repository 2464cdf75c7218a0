import {
  checkAgainst,
  TAKES_BOOLEAN,
  TAKES_OBJECT,
  TAKES_TEXT,
  takesFunction,
  type OptionTest,
} from '../../options/option-check.js';
import type { Fields } from '../../untrusted/properties.js';
import { isCode, toStatus } from './members.js';
import type { ClassOptions } from './options.js';

const LOG_LEVELS: unknown[] = ['fatal', 'error', 'warn', 'log', 'info', 'debug', 'verbose', false];
const status: OptionTest = ['a number from 400 to 599', (value) => toStatus(value) !== undefined];

const CLASS_TABLE: Record<keyof ClassOptions | 'plugins' | 'custom', OptionTest> = {
  code: ['a string or a number', isCode],
  status,
  statusCode: status,
  message: TAKES_TEXT,
  explanation: TAKES_TEXT,
  response: TAKES_TEXT,
  type: TAKES_TEXT,
  props: TAKES_OBJECT,
  headers: TAKES_OBJECT,
  expose: TAKES_BOOLEAN,
  logLevel: [`one of ${LOG_LEVELS.join(', ')}`, (value) => LOG_LEVELS.includes(value)],
  captureStackTrace: TAKES_BOOLEAN,
  problemType: TAKES_TEXT,
  mergeCause: TAKES_BOOLEAN,
  messageConnector: TAKES_TEXT,
  stackSeparator: TAKES_TEXT,
  plugins: ['a list of plugins', Array.isArray],
  custom: takesFunction('a class'),
};

/** Whether `subclass` has an option of this name. */
export function isClassOption(key: string): boolean {
  return Object.hasOwn(CLASS_TABLE, key);
}

/** The option that a key such as `defaultMessage` stands for. */
export function optionMeantBy(key: string): string | undefined {
  const bare = key.replace(/^(default|http)|_/gi, '').toLowerCase();
  return Object.keys(CLASS_TABLE).find((option) => option.toLowerCase() === bare);
}

/** Throws a `TypeError` for an option that is unknown, or whose value is of the wrong kind. */
export function checkClassOptions(name: string, options: Fields, pluginNames: string[]): void {
  for (const [key, value] of Object.entries(options)) {
    if (pluginNames.includes(key)) continue;
    if (!isClassOption(key)) {
      throw new TypeError(`${name}: "${key}" is no class option. ${remedy(key, pluginNames)}`);
    }
    checkAgainst(CLASS_TABLE, { [key]: value }, name);
  }
}

function remedy(key: string, pluginNames: string[]): string {
  const meant = optionMeantBy(key);
  if (meant) return `Use "${meant}".`;
  const known = [...Object.keys(CLASS_TABLE), ...pluginNames].join(', ');
  return `Put data in "props", or use one of: ${known}.`;
}
