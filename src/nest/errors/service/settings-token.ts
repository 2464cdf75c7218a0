/** The injection token of an app's `ErrorSettings`. It resolves only where `ErrorsModule` is set up. */
export const ERRORS_SETTINGS = Symbol('ERRORS_SETTINGS');
