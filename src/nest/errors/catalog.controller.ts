import type { ServerResponse } from 'node:http';
import {
  Controller,
  createParamDecorator,
  Get,
  NotFoundException,
  Req,
  Res,
  VERSION_NEUTRAL,
  type ArgumentsHost,
  type Type,
} from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { Http404Error } from '../../errors/http-errors.js';
import type { ErrorRegistry } from '../../errors/registry/error-registry.js';
import { Catalog, type CatalogEntry } from '../../failure/catalog.js';
import type { ErrorSettings } from '../../failure/error-settings.js';
import type { RequestLike } from '../../failure/reply/http-responder.js';
import { FormatPicker } from '../../failure/formats/negotiation.js';
import { PAGE_POLICY, type Rendered } from '../../failure/formats/render.js';
import { catalogPage, entryPage } from '../../failure/pages/catalog-pages.js';
import { targetOf, type FastifyReplyLike } from '../../failure/reply/reply-target.js';
import { writeReply } from '../../failure/reply/write-reply.js';
import { UNTRANSLATED, type Translation } from '../../failure/view/translation.js';
import { statusView } from '../../failure/view/view-of.js';
import { toScheme } from '../../scheme/scheme.js';
import { prefixOf } from '../internals/global-prefix.js';
import { OkResponse } from '../internals/swagger-by-hand.js';
import { CATALOG } from '../../words/page-words.js';
import type { ErrorsModuleOptions } from './module-options.js';
import { crashLog } from './service/nest-log.js';
import { Throws } from './throws.js';

type Request = RequestLike & { readonly params: { readonly code: string } };
type Response = ServerResponse | FastifyReplyLike;

/** Stands for Nest's exception in the OpenAPI document: their replies have the same members. */
const NotFound = class NotFoundException extends Http404Error {};

/** Gives a function, so that no pipe of the app's looks into the host. */
const Host = createParamDecorator((_, host) => () => host);

const ENTRY = {
  name: 'str',
  code_: [['str', 'num']],
  status_: 'int 400..599',
  message: 'str',
  explanation_: 'str',
  response_: 'str',
  props_: 'obj',
  propsSchema_: 'obj',
  href: 'str',
};

/** An app's catalogue, if its options ask for one. */
export function catalogOf(
  { catalog }: ErrorsModuleOptions,
  registry: ErrorRegistry,
  config: ApplicationConfig,
): Catalog | undefined {
  if (catalog === undefined) return undefined;
  return new Catalog(registry, joinPath(catalog), (route) =>
    joinPath(prefixOf(config, route), route),
  );
}

/** The controller of one app's catalogue. Each app has a class of its own, which holds its path. */
export function catalogController(catalog: Catalog, settings: ErrorSettings): Type {
  const formats = new FormatPicker();
  const onCrash = crashLog('The catalogue was not translated:', settings);
  const wordsFor = (request: Request, host: () => ArgumentsHost): Translation =>
    settings.translator?.for(host(), request.headers, onCrash) ?? UNTRANSLATED;
  const send = (
    request: Request,
    response: Response,
    words: Translation,
    json: unknown,
    html: () => string,
  ): void => {
    const rendered: Rendered =
      formats.pick(request.headers.accept) === 'html'
        ? { format: 'html', body: html(), policy: PAGE_POLICY }
        : { format: 'json', body: JSON.stringify(json) };
    // A header that another set, and that HTTP cannot carry, is only dropped.
    writeReply(targetOf(response), statusView(200), rendered, () => {}, words.tag);
  };

  const entry = toScheme(ENTRY).toJsonSchema({ target: 'openapi-3.0', io: 'output' });
  const list = {
    type: 'object',
    properties: { errors: { type: 'array', items: entry } },
    required: ['errors'],
  };

  // A problem's type is an identifier, so it stays the same in every version of the API.
  @Controller({ path: catalog.path, version: VERSION_NEUTRAL })
  class ErrorCatalogController {
    @Get()
    @OkResponse({ description: 'Every registered class of errors', schema: list })
    list(
      @Req() request: Request,
      @Res() response: Response,
      @Host() host: () => ArgumentsHost,
    ): void {
      const words = wordsFor(request, host);
      const errors = catalog.entries().map((it) => translated(it, words));
      send(request, response, words, { errors }, () => catalogPage(errors, settings.title, words));
    }

    @Get(':code')
    @OkResponse({ description: 'One class of errors', schema: entry })
    @Throws(NotFound)
    show(
      @Req() request: Request,
      @Res() response: Response,
      @Host() host: () => ArgumentsHost,
    ): void {
      const found = catalog.find(request.params.code);
      if (!found) throw new NotFoundException(CATALOG.noSuchCode);
      const words = wordsFor(request, host);
      const shown = translated(found, words);
      send(request, response, words, shown, () =>
        entryPage(shown, catalog.href, settings.title, words),
      );
    }
  }
  return ErrorCatalogController;
}

function translated(entry: CatalogEntry, words: Translation): CatalogEntry {
  return { ...entry, ...words.textsOf(entry, true) };
}

function joinPath(...parts: string[]): string {
  return `/${parts.join('/').split('/').filter(Boolean).join('/')}`;
}
