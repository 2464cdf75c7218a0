import { Logger } from '@nestjs/common';
import { logError, type OnCrash, type WriteLog } from '../../../failure/error-log.js';
import type { ErrorSettings } from '../../../failure/error-settings.js';

/** Writes through Nest's `Logger`, and so to whichever logger the app has set. */
export function nestLog(context = 'ErrorsFilter'): WriteLog {
  const logger = new Logger(context);
  return (level, line, stack) => {
    // Only `error` takes a stack: any other level would print it as a second entry.
    if (level === 'error') logger.error(line, stack);
    else logger[level](`${line}\n${stack}`);
  };
}

/** Logs a crash in code of the app's that only listens. */
export function crashLog(heading: string, settings: ErrorSettings): OnCrash {
  return (crash) => logError(nestLog('ErrorsService'), settings, 'error', heading, crash);
}
