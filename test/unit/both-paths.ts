import { jest } from '@jest/globals';
import { scheme } from 'nestjs-needs/core';

/** Makes `new Function` fail as it does under a CSP. Returns the spy. */
export function forbidCodeGeneration() {
  return jest.spyOn(globalThis, 'Function').mockImplementation(() => {
    throw new EvalError('Code generation from strings disallowed for this context');
  });
}

/** Runs a suite twice. A scheme is compiled at first use, so build each one inside its test. */
export function onBothPaths(title, suite) {
  describe(`${title}, as generated code`, () => {
    suite();
  });
  describe(`${title}, with code generation forbidden`, () => {
    beforeEach(() => void forbidCodeGeneration());
    afterEach(() => void jest.restoreAllMocks());
    suite();
  });
}

/** The output, or each issue as `path: message`. `in` among the options names the source. */
export function outcome(definition, input, { in: part, ...options }: Record<string, unknown> = {}) {
  try {
    return { value: scheme(definition, options).parse(input, { in: part as never }) };
  } catch (error) {
    const { issues } = error as { issues?: { path: unknown[]; message: string }[] };
    if (!issues) throw error;
    return issues.map(({ path, message }) => (path.length ? `${path.join('.')}: ` : '') + message);
  }
}

/** Each issue as `code path`, and none for valid input. */
export function codes(definition, input, options?) {
  const result = scheme(definition, options).validate(input);
  return result.ok ? [] : result.issues.map(({ code, path }) => `${code} ${path.join('.')}`.trim());
}
