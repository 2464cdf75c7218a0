import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { holdsFile } from '../../../compiler/tree/files.js';
import { takesUpload, whyUnsendable } from '../../../request/multipart/uploads.js';
import { hasProvider } from '../../internals/module-injectables.js';
import type { Handler } from '../../internals/route-arguments.js';
import { hasUploadInterceptor } from '../../internals/upload-interceptors.js';
import type { Declaration } from '../declared/declarations.js';
import { PIPE_OPTIONS } from '../declared/needs.options.js';
import { parameterName } from './parameter-name.js';

interface App {
  readonly config: ApplicationConfig;
  readonly modules: ModulesContainer;
}

/** Throws if a handler has a `scheme.file` that no upload would reach. */
export function checkUploads(
  handler: Handler,
  declarations: readonly Declaration[],
  app: App,
): void {
  for (const declaration of declarations.filter(({ scheme }) => holdsFile(scheme['~tree']))) {
    const refusal = whyUnreached(handler, declaration, app);
    if (refusal) throw new Error(`${parameterName(handler, declaration.parameter)} ${refusal}`);
  }
  if (!declarations.some(takesUpload)) return;
  // Nest takes such a parameter's value before the body has been read.
  const bare = handler.parameters.find(({ part, issuer }) => part === 'body' && !issuer);
  if (!bare) return;
  const written = bare.name === undefined ? 'Needs(definition)' : `'${bare.name}', Needs('str')`;
  throw new Error(
    `${parameterName(handler, bare)} would be empty, since a body with a file is read only for ` +
      `parameters that have a scheme. Give it one, as in @Body(${written}).`,
  );
}

function whyUnreached(
  handler: Handler,
  declaration: Declaration,
  { config, modules }: App,
): string | undefined {
  if (!handler.isHttp) {
    return 'has a scheme.file, but only an HTTP route can take an upload. Move it to one, or omit that key.';
  }
  if (hasUploadInterceptor(handler, config.getGlobalInterceptors())) {
    return (
      "has a scheme.file, and its route has one of Nest's upload interceptors, but only one can read " +
      "the body. Take the interceptor off, and write @Body('file', Needs(scheme.file())) for @UploadedFile()."
    );
  }
  const hasModule = hasProvider(modules, PIPE_OPTIONS);
  if (hasModule || !takesUpload(declaration)) return whyUnsendable(declaration);
  return 'has a scheme.file, but nothing reads uploads. Import NeedsModule.forRoot().';
}
