import type { ServerResponse } from 'node:http';
import {
  Controller,
  Get,
  NotFoundException,
  Req,
  Res,
  VERSION_NEUTRAL,
  type Type,
} from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { Http404Error } from '../../errors/http-errors.js';
import type { ErrorRegistry } from '../../errors/registry/error-registry.js';
import { Catalog } from '../../failure/catalog.js';
import type { ErrorSettings } from '../../failure/error-settings.js';
import type { RequestLike } from '../../failure/reply/http-responder.js';
import { FormatPicker } from '../../failure/formats/negotiation.js';
import { PAGE_POLICY, type Rendered } from '../../failure/formats/render.js';
import { catalogPage, entryPage } from '../../failure/pages/catalog-pages.js';
import { targetOf, type FastifyReplyLike } from '../../failure/reply/reply-target.js';
import { writeReply } from '../../failure/reply/write-reply.js';
import { statusView } from '../../failure/view/view-of.js';
import { toScheme } from '../../scheme/scheme.js';
import { prefixOf } from '../internals/global-prefix.js';
import { OkResponse } from '../internals/swagger-by-hand.js';
import type { ErrorsModuleOptions } from './module-options.js';
import { Throws } from './throws.js';

type Request = RequestLike & { readonly params: { readonly code: string } };
type Response = ServerResponse | FastifyReplyLike;

/** Stands for Nest's exception in the OpenAPI document: their replies have the same members. */
const NotFound = class NotFoundException extends Http404Error {};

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
  const send = (request: Request, response: Response, json: unknown, html: () => string): void => {
    const rendered: Rendered =
      formats.pick(request.headers.accept) === 'html'
        ? { format: 'html', body: html(), policy: PAGE_POLICY }
        : { format: 'json', body: JSON.stringify(json) };
    // A header that another set, and that HTTP cannot carry, is only dropped.
    writeReply(targetOf(response), statusView(200), rendered, () => {});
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
    list(@Req() request: Request, @Res() response: Response): void {
      const errors = catalog.entries();
      send(request, response, { errors }, () => catalogPage(errors, settings.title));
    }

    @Get(':code')
    @OkResponse({ description: 'One class of errors', schema: entry })
    @Throws(NotFound)
    show(@Req() request: Request, @Res() response: Response): void {
      const found = catalog.find(request.params.code);
      if (!found) throw new NotFoundException('No error has this code.');
      send(request, response, found, () => entryPage(found, catalog.href, settings.title));
    }
  }
  return ErrorCatalogController;
}

function joinPath(...parts: string[]): string {
  return `/${parts.join('/').split('/').filter(Boolean).join('/')}`;
}
