// Whatever is exported has to keep working in every later release, so each name is added on purpose.
import { join } from 'node:path';
import ts from 'typescript';

const words = (text: string) => text.trim().split(/\s+/);

const HTTP_CLASSES = words(`
  400 401 402 403 404 405 406 407 408 409 410 411 412 413 414 415 416 417 418 421 422 423 424 425
  426 428 429 431 451 500 501 502 503 504 505 506 507 508 510 511
`).map((status) => `Http${status}Error`);

const CORE = {
  values: words(`
    scheme NeedsError SchemeError
    BaseError HttpError ErrorRegistry ${HTTP_CLASSES.join(' ')}
    createError mergeError errorToJSON formatError
    boundary ErrorBoundary parallel tryCatch tryCatchAsync isErrorType assertErrorType nook
  `),
  types: words(`
    Scheme Infer Checked Field FieldOptions ListOptions ParseOptions RefineOptions SchemeOptions Serialized
    FileOptions JsonSchemaOptions Validation Issue RequestPart NeedsErrorOptions
    AnyErrorClass ErrorClass ErrorFields HttpStatusError Lineage Takes ClassOptions InstanceOptions
    ErrorHeaders ErrorJSON ErrorLogLevel ErrorProps ErrorPlugin ErrorPluginInfo PluginOptions
    ErrorRegistryOptions ErrorTemplate ErrorDescription ErrorToJSONOptions FormatErrorOptions
    ErrorBoundaryOptions TryResult
  `),
};

const ENTRY_POINTS = {
  core: CORE,
  index: {
    values: words(`
      ${CORE.values.join(' ')}
      Needs NeedsModule NeedsValidationPipe Returns Throws
      ErrorsModule ErrorsFilter ErrorsService ErrorMapperService MapsErrors handleError
      DatabaseErrorMapper UpstreamErrorMapper
    `),
    types: words(`
      ${CORE.types.join(' ')}
      NeedsDto NeedsNothing NeedsPart NeedsPipe NeedsModuleOptions NeedsPipeOptions
      ReturnsDecorator ReturnsOptions
      ErrorsModuleOptions ErrorsModuleAsyncOptions ErrorReplyOptions ErrorView ErrorEntry ErrorCause
      Language
      ErrorMapper ErrorMatch ErrorMatcher MapError
      ErrorChain ErrorsServiceMembers ErrorsServiceWith HandledError TypedError
    `),
  },
  express: {
    values: words('needs errorHandler sendErrors DatabaseErrorMapper UpstreamErrorMapper'),
    types: words(`
      ExpressNeeds NeedsOptions NeedsMiddleware Middleware ErrorMiddleware ErrorHandlerOptions
      ExpressHost ErrorView ErrorEntry ErrorCause ErrorMapper Language
    `),
  },
  locales: { values: words('de es fr ja pt zh'), types: words('Language Locale') },
};

describe.each(Object.entries(ENTRY_POINTS))('src/%s.ts', (name, { values, types }) => {
  const file = join(import.meta.dirname, `../../src/${name}.ts`);

  it('exports these values and no others', async () => {
    expect(Object.keys(await import(file)).sort()).toEqual(values.toSorted());
  });

  it('exports these types beside them', () => {
    const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, noLib: true });
    const checker = program.getTypeChecker();
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
    const names = checker.getExportsOfModule(module).map((symbol) => symbol.name);
    expect(names.filter((each) => !values.includes(each)).sort()).toEqual(types.toSorted());
  });
});
